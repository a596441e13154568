import { matcherOf } from "../../runtime/routing/config/match.ts";
import { paramsOf } from "../../runtime/routing/config/route-path.ts";
import type { RouteNode } from "../../runtime/routing/config/types.ts";
import type { TableRoute } from "../../runtime/routing/remote/route-table.ts";
import type { Model } from "../model/model.ts";
import { hasServerCalls, serverQueryNames } from "../model/server-calls.ts";
import { FILES, OUTPUT } from "./layout.ts";
import { literal, ModuleText } from "./module-text.ts";

const orNothing = <Item>(list: Item[]): Item[] | undefined => (list.length ? list : undefined);

const hasAddress = ({ entry }: RouteNode): boolean => entry.path !== undefined || !!entry.index;

/** A named route below a layout, whose address needs no other params than the layout has. */
function routeBelow(layout: RouteNode, { children }: RouteNode = layout): string | undefined {
  const count = (node: RouteNode): number => paramsOf(node.path).filter(({ optional }) => !optional).length;
  for (const child of children.filter((one) => count(one) === count(layout))) {
    const found = child.kind === "named" && hasAddress(child) ? child.name : routeBelow(layout, child);
    if (found) return found;
  }
}

function serverFacts(node: RouteNode): Partial<TableRoute> {
  const asking = node.mutations.filter(({ rule }) => rule?.asksServer).map(({ name }) => name);
  return {
    queries: orNothing(serverQueryNames(node)),
    verdicts: orNothing(node.rule?.asksServer ? [node.name, ...asking] : asking),
    mutations: orNothing(node.mutations.map(({ name }) => name)),
    params: orNothing(paramsOf(node.path).map(({ name }) => name)),
    hasSearch: node.entry.search ? true : undefined,
    via: hasAddress(node) ? undefined : routeBelow(node),
  };
}

/** What the browser must know of the routes before their code has loaded, to ask the server for their entries. */
export function writeRouteTable({ tree, mode, prerender }: Model): ModuleText {
  const match = matcherOf(tree);
  const prerendered = new Set(prerender.map((address) => match(`/${address}`.replace(/^\/+/, "/"))));
  const rowOf = (node: RouteNode): TableRoute => {
    const { path, index, caseSensitive } = node.entry;
    const isCalled = hasServerCalls(node);
    return {
      // The other routes are here only so that an address matches as it does in the router.
      id: isCalled ? node.name : undefined,
      path,
      index,
      caseSensitive,
      rule: node.rule,
      prerendered: prerendered.has(node) || undefined,
      ...(isCalled && serverFacts(node)),
      children: orNothing(node.children.map(rowOf)),
    };
  };
  const module = new ModuleText(`${mode.appDirectory}/${OUTPUT}/${FILES.table}`);
  const rows = tree.roots.map((node) => `  ${literal(rowOf(node))},\n`);
  module.add(`export const table: ${module.useType("TableRoute")}[] = [\n${rows.join("")}];`);
  return module;
}
