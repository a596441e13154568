import { type Access, admits } from "../../runtime/routing/access/rules.ts";
import { paramsOf } from "../../runtime/routing/config/route-path.ts";
import { allowingRoutes } from "../../runtime/routing/config/tables.ts";
import type { Code, RouteModel } from "../model/model.ts";
import { block, keyText, literal, type ModuleText } from "./module-text.ts";

/** Imports code of the page into a module, and gives its name there. */
export type TakeCode = (module: ModuleText, code: Pick<Code, "file" | "name">, as: string) => string;

/** The variable in which generated code has one of a route's queries. */
export function queryVariable({ code }: RouteModel, index: number): string {
  return code.query.length > 1 ? `query${index + 1}` : "query";
}

/** The name of one of a route's queries: the route's, or `route.key` in a map. */
export function queryName({ node }: RouteModel, { key }: Code): string {
  return key ? `${node.name}.${key}` : node.name;
}

/** Whether a route only takes writes, and has nothing to show. */
export function isEndpoint({ code, node, mutations }: RouteModel): boolean {
  const hasAction = code.action.length + code.clientAction.length > 0;
  return !code.component.length && !node.children.length && (hasAction || (!!mutations.length && !code.query.length));
}

// The page needs their verdicts as it opens.
function mutationsWithAllow(route: RouteModel): string[] {
  return isEndpoint(route) ? [] : route.mutations.flatMap(({ node, allow }) => (allow ? node.name : []));
}

/** Whether a route has loaders: for its data, its search, its verdicts, or to raise a refusal. */
export function hasLoaders(route: RouteModel): boolean {
  const { code, node } = route;
  return !!(code.query.length || code.search.length || node.access.length || mutationsWithAllow(route).length);
}

function declareTypes(module: ModuleText, route: RouteModel, queries: string[]): void {
  const { node, code } = route;
  const signedIn = (access: Access): string[] => (admits(access) ? [] : ["signedIn: true"]);
  const params = paramsOf(node.path).map(({ name, optional }) => `${keyText(name)}${optional ? "?" : ""}: string`);
  const sources = code.query.map(({ key }, index) => `${key ? `${keyText(key)}: ` : ""}typeof ${queries[index]}`);
  const onServer = code.query.filter(({ serverOnly }) => serverOnly).map((query) => literal(queryName(route, query)));
  const fields = [`params: ${params.length ? `{ ${params.join("; ")} }` : "Record<never, never>"}`];
  if (code.search.length) fields.push("search: typeof search");
  if (sources.length) fields.push(`query: ${code.query[0]!.key ? `{ ${sources.join("; ")} }` : sources[0]}`);
  if (onServer.length) fields.push(`onServer: ${onServer.join(" | ")}`);

  const member = (name: string, own: string[]): string => `    ${keyText(name)}: { ${own.join("; ")} };\n`;
  const mutations = route.mutations.map(({ node: { name, rule = {} }, run }, index) => {
    const definition = `definition: typeof ${module.take(run, `mutation${index + 1}Type`, "import type")}`;
    return member(name, [`route: ${literal(node.name)}`, definition, ...signedIn([...node.access, rule])]);
  });
  const interfaces = [`  interface Routes {\n${member(node.name, [...fields, ...signedIn(node.access)])}  }\n`];
  if (mutations.length) interfaces.push(`  interface Mutations {\n${mutations.join("")}  }\n`);
  module.add(`declare module "react-layers" {\n${interfaces.join("")}}`);
}

function writeVerdicts(module: ModuleText, route: RouteModel): string | undefined {
  const lists = [allowingRoutes(route.node), mutationsWithAllow(route)];
  if (!lists.some(({ length }) => length)) return;
  return `${module.use("routeVerdicts")}(${[route.node.name, ...lists].map(literal).join(", ")})`;
}

/** Writes a route's types, and gives the expression that defines it. The compiler checks its page and query there. */
export function writeSpec(module: ModuleText, route: RouteModel, takePageCode: TakeCode): string {
  const { node, code } = route;
  const take = (key: "search" | "pending" | "error" | "stub", as: string): string | undefined =>
    code[key][0] && module.take(code[key][0], as);
  const queries = code.query.map((query, index) =>
    query.serverOnly
      ? module.take(query, `${queryVariable(route, index)}Type`, "import type")
      : takePageCode(module, query, queryVariable(route, index)),
  );
  const values = code.query.map((query, index) =>
    query.serverOnly ? `${module.use("onServer")}(${literal(queryName(route, query))})` : queries[index]!,
  );
  const isMap = !!code.query[0]?.key;
  const params = paramsOf(node.path).map(({ name }) => name);
  declareTypes(module, route, queries);
  const spec = block({
    id: literal(node.name),
    params: params.length > 0 && literal(params),
    query: !isMap && values[0],
    queries: isMap && block(Object.fromEntries(code.query.map(({ key }, index) => [key, values[index]])), "  "),
    search: take("search", "search") && `{ schema: search, read: ${module.use("readSearch")} }`,
    access: node.access.length > 0 && literal(node.access),
    verdicts: writeVerdicts(module, route),
    component: code.component[0] && takePageCode(module, code.component[0], "Page"),
    pending: take("pending", "Pending"),
    error: take("error", "Failure"),
    stub: take("stub", "Stub"),
    stream: node.entry.stream && "true",
    clientOnly: node.clientOnly && "true",
  });
  return `${module.use("defineRoute")}<${literal(node.name)}>(${spec})`;
}
