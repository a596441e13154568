import { navTable } from "../../runtime/routing/config/tables.ts";
import type { RouteNode, RouteTree } from "../../runtime/routing/config/types.ts";
import type { Access, Fallback } from "../../runtime/routing/access/rules.ts";
import type { Nav, NavRecord } from "../../runtime/routing/menus/nav-types.ts";

/** Lists of roles. A visitor needs one role from each. */
export type RoleLists = readonly (readonly string[])[];

const roleLists = (access: Access): RoleLists => access.flatMap(({ roles }) => (roles ? [roles] : []));

/** One route, as `react-layers routes --json` prints it. */
export interface RouteReport {
  /** For a plain entry, its id or else its file. */
  name: string;
  plain: boolean;
  address: string;
  query: unknown;
  /** The effective roles: a visitor needs one from each list. */
  roles: RoleLists;
  fallback: Fallback | null;
  children: RouteReport[];
}

/** One menu entry, as `react-layers routes --nav --json` prints it. */
export interface NavReport extends Nav {
  name: string;
  address: string | null;
  roles: RoleLists;
  children: NavReport[];
}

function reportRoute({ name, kind, path, entry, rule, access, fallback, children }: RouteNode): RouteReport {
  const own = { name, plain: kind === "plain", address: path, query: entry.query ?? null, roles: roleLists(access) };
  return { ...own, fallback: (rule && fallback) || null, children: children.map(reportRoute) };
}

/** The route tree. */
export function reportRoutes({ roots }: RouteTree): RouteReport[] {
  return roots.map(reportRoute);
}

/** The menus of all sections, in the order that `useNav` gives, with hidden entries too. */
export function reportNav(tree: RouteTree): NavReport[] {
  const paths = new Map(tree.nodes.map(({ name, path }) => [name, path]));
  const below = new Map<string | undefined, NavRecord[]>();
  for (const record of navTable(tree)) {
    const parent = record.top ? undefined : record.nav.parent;
    (below.get(parent) ?? below.set(parent, []).get(parent)!).push(record);
  }
  const under = (parent?: string): NavReport[] =>
    (below.get(parent) ?? [])
      .map(({ name, nav, href, heading, access = [] }) => {
        const address = href ?? (heading ? null : paths.get(name)!);
        return { ...nav, name, address, roles: roleLists(access), children: under(name) };
      })
      .sort((a, b) => a.section!.localeCompare(b.section!) || (a.order ?? 0) - (b.order ?? 0));
  return under();
}
