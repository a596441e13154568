import { navTable } from "../../runtime/routing/config/tables.ts";
import type { RouteNode, RouteTree } from "../../runtime/routing/config/types.ts";
import type { Fallback } from "../../runtime/routing/access/fallback.ts";
import type { Nav, NavRecord } from "../../runtime/routing/menus/nav-types.ts";
import type { Access } from "../../runtime/routing/access/session.ts";

/** One route, as `react-layers routes --json` prints it. */
export interface RouteReport {
  /** For a plain entry, its id or else its file. */
  name: string;
  plain: boolean;
  address: string;
  query: unknown;
  /** The effective roles: a visitor needs one from each list. */
  roles: Access;
  fallback: Fallback | null;
  children: RouteReport[];
}

/** One menu entry, as `react-layers routes --nav --json` prints it. */
export interface NavReport extends Nav {
  name: string;
  address: string | null;
  roles: Access;
  children: NavReport[];
}

function reportRoute({ name, kind, path, entry, access, fallback, children }: RouteNode): RouteReport {
  const own = { name, plain: kind === "plain", address: path, query: entry.query ?? null, roles: access };
  return { ...own, fallback: (entry.roles && fallback) || null, children: children.map(reportRoute) };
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
        return { ...nav, name, address, roles: access, children: under(name) };
      })
      .sort((a, b) => a.section!.localeCompare(b.section!) || (a.order ?? 0) - (b.order ?? 0));
  return under();
}
