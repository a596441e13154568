import type { RulesRecord } from "../access/app-rules.ts";
import type { NavRecord } from "../menus/nav-types.ts";
import { navParents } from "./check-nav.ts";
import { branchOf } from "./match.ts";
import { paramsOf } from "./route-path.ts";
import type { RouteNode, RouteTree } from "./types.ts";

/** Each named route's full path. */
export function pathTable({ nodes }: RouteTree): Record<string, string> {
  return Object.fromEntries(nodes.filter(({ kind }) => kind === "named").map(({ name, path }) => [name, path]));
}

function hasPage(node: RouteNode): boolean {
  const { path, index, component } = node.entry;
  const showsItself = !!(path !== undefined || index) && (node.kind === "plain" || !!component);
  return showsItself || node.children.some((child) => child.path === node.path && hasPage(child));
}

/** The menu table of a config that has no problems. */
export function navTable({ nodes }: RouteTree): NavRecord[] {
  const parents = navParents(nodes);
  const sectionOf = (node: RouteNode | undefined): string =>
    node ? (node.entry.nav!.section ?? sectionOf(parents.get(node))) : "main";
  return [...parents].map(([node, parent]): NavRecord => {
    const { name, entry, access } = node;
    const section = sectionOf(node);
    const count = paramsOf(node.path).length;
    return {
      name,
      nav: { ...entry.nav!, section, parent: parent?.name },
      href: entry.href,
      heading: (!entry.href && !hasPage(node)) || undefined,
      top: (parent && sectionOf(parent) !== section) || undefined,
      paramsFrom: count
        ? branchOf(node).find(({ kind, path }) => kind === "named" && paramsOf(path).length === count)?.name
        : undefined,
      access: access.length ? access : undefined,
      verdict: allowingRoutes(node).at(-1),
    };
  });
}

/** The routes at and above this one that have `allow`, outermost first. */
export function allowingRoutes(node: RouteNode): string[] {
  return branchOf(node).flatMap(({ name, rule }) => (rule?.asksServer ? name : []));
}

/** The table that `useCan` reads: every private route, and every mutation. */
export function rulesTable({ nodes }: RouteTree): Record<string, RulesRecord> {
  const rows = nodes.flatMap((node): [string, RulesRecord][] => {
    const { name, kind, access, mutations } = node;
    if (kind !== "named" || !(access.length || mutations.length)) return [];
    const verdict = allowingRoutes(node).at(-1);
    const ofMutations = mutations.map(({ name, rule }): [string, RulesRecord] => [
      name,
      { access: rule ? [...access, rule] : access, verdict: rule?.asksServer ? name : verdict },
    ]);
    return access.length ? [[name, { access, verdict }], ...ofMutations] : ofMutations;
  });
  return Object.fromEntries(rows);
}
