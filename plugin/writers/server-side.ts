// A route module's exports for the server. React Router removes them, and all that only they use, for the browser.
import type { Rule } from "../../runtime/routing/access/rules.ts";
import type { Code, Mode, RouteModel } from "../model/model.ts";
import { hasServerCalls } from "../model/server-calls.ts";
import { block, literal, type ModuleText } from "./module-text.ts";
import { hasLoaders, queryName, queryVariable } from "./route-spec.ts";

const SERVER = "react-layers/internal/server";

/** Imports each of a list under a numbered name, and gives those names. */
export function takeList(module: ModuleText, list: readonly Code[], stem: string): string[] {
  return list.map((code, index) => module.take(code, `${stem}${index + 1}`));
}

/** The rule of a route or a mutation, by that name, with the route's fallback. `allow` is the variable that has it. */
function ruleText(module: ModuleText, route: RouteModel, name: string, rule: Rule = {}, allow?: string): string {
  const { roles, signedIn } = rule;
  const mutation = name === route.node.name ? undefined : name;
  const plain = literal({ mutation, roles, signedIn, fallback: route.node.fallback });
  if (!allow) return plain;
  const type = `${module.useType("ServerRule", SERVER)}<${module.useType("AllowArgs", "react-layers")}<${literal(name)}>>`;
  return `{ ${plain === "{}" ? "" : `${plain.slice(2, -2)}, `}allow: ${allow} } satisfies ${type}`;
}

function writeServerRoute(module: ModuleText, route: RouteModel): void {
  const queries = route.code.query.flatMap((query, index) =>
    query.serverOnly ? [[queryName(route, query), module.take(query, queryVariable(route, index))]] : [],
  );
  const mutations = route.mutations.map(({ node, run, allow }, index) => {
    const variable = `mutation${index + 1}`;
    const rule = ruleText(module, route, node.name, node.rule, allow && module.take(allow, `${variable}Allow`));
    return [node.name, `{ run: ${module.take(run, variable)}, rule: ${rule} }`];
  });
  const spec = block({
    id: literal(route.node.name),
    queries: queries.length > 0 && block(Object.fromEntries(queries), "  "),
    mutations: mutations.length > 0 && block(Object.fromEntries(mutations), "  "),
  });
  module.add(`const server = ${module.use("defineServerRoute", SERVER)}<${literal(route.node.name)}>(${spec});`);
}

/** Writes them. All that stands behind a guard is wrapped later, in the server build, plain routes too. */
export function writeServerSide(module: ModuleText, route: RouteModel, { ssr }: Mode): void {
  const { node, code } = route;
  const isCalled = ssr && hasServerCalls(node);
  if (isCalled) writeServerRoute(module, route);

  const steps = takeList(module, code.middleware, "serverStep");
  if (ssr && node.rule) {
    const rule = ruleText(module, route, node.name, node.rule, code.allow[0] && module.take(code.allow[0], "ownAllow"));
    steps.unshift(`${module.use("serverGuard", SERVER)}(${rule})`);
  }
  const list = `[${steps.join(", ")}]`;
  if (isCalled) module.add(`export const middleware = ${module.use("withServerRoute", SERVER)}(server, ${list});`);
  else if (steps.length) module.add(`export const middleware = ${list}${code.middleware.length ? ".flat()" : ""};`);

  if (route.loadsOnServer && hasLoaders(route)) {
    module.add(`export const loader = ${module.use("serverLoader", SERVER)}(route${isCalled ? ", server" : ""});`);
  }
  if (code.action[0]) module.add(`export const action = ${module.take(code.action[0], "ownAction")};`);
  if (code.headers[0]) module.add(`export const headers = ${module.take(code.headers[0], "ownHeaders")};`);
}
