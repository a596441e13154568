import { paramsOf } from "../../runtime/routing/config/route-path.ts";
import type { Code, RouteModel } from "../model/model.ts";
import { block, keyText, literal, type ModuleText } from "./module-text.ts";

/** Imports code of the page into a module, and gives its name there. */
export type TakeCode = (module: ModuleText, code: Pick<Code, "file" | "name">, as: string) => string;

/** The name that generated code gives to one of a route's queries. */
export function queryName({ code }: RouteModel, index: number): string {
  return code.query.length > 1 ? `query${index + 1}` : "query";
}

/** Whether a route has loaders: for its data, its search, or to raise a refusal. */
export function hasLoaders({ code, node }: RouteModel): boolean {
  return !!(code.query.length || code.search.length || node.access.length);
}

function declareTypes(module: ModuleText, route: RouteModel, queries: string[]): void {
  const { node, code } = route;
  const params = paramsOf(node.path).map(({ name, optional }) => `${keyText(name)}${optional ? "?" : ""}: string`);
  const parts = code.query.map(({ key }, index) => `${key ? `${keyText(key)}: ` : ""}typeof ${queries[index]}`);
  const fields = [`params: ${params.length ? `{ ${params.join("; ")} }` : "Record<never, never>"}`];
  if (code.search.length) fields.push("search: typeof search");
  if (parts.length) fields.push(`query: ${code.query[0]!.key ? `{ ${parts.join("; ")} }` : parts[0]}`);
  const member = `${keyText(node.name)}: { ${fields.join("; ")} };`;
  module.add(`declare module "react-layers" {\n  interface Routes {\n    ${member}\n  }\n}`);
}

/** Writes a route's types, and gives the expression that defines it. The compiler checks its page and query there. */
export function writeSpec(module: ModuleText, route: RouteModel, takePageCode: TakeCode): string {
  const { node, code } = route;
  const take = (key: "search" | "pending" | "error" | "stub", as: string): string | undefined =>
    code[key][0] && module.take(code[key][0], as);
  const queries = code.query.map((query, index) =>
    query.serverOnly
      ? module.take(query, `${queryName(route, index)}Type`, "import type")
      : takePageCode(module, query, queryName(route, index)),
  );
  const values = code.query.map(({ serverOnly }, index) => (serverOnly ? module.use("onServer") : queries[index]!));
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
    component: code.component[0] && takePageCode(module, code.component[0], "Page"),
    pending: take("pending", "Pending"),
    error: take("error", "Failure"),
    stub: take("stub", "Stub"),
    stream: node.entry.stream && "true",
    clientOnly: node.clientOnly && "true",
  });
  return `${module.use("defineRoute")}<${literal(node.name)}>(${spec})`;
}
