import { type Access, admits, type Fallback } from "../../runtime/routing/access/rules.ts";
import { branchOf } from "../../runtime/routing/config/match.ts";
import { navTable } from "../../runtime/routing/config/tables.ts";
import type { MutationNode, RouteNode, RouteTree } from "../../runtime/routing/config/types.ts";
import type { Nav, NavRecord } from "../../runtime/routing/menus/nav-types.ts";

/** All that a visitor must pass, the rules of every ancestor included. */
export interface RulesReport {
  /** A visitor needs one role from each list. */
  roles: readonly (readonly string[])[];
  /** Whether a visitor needs a session, for `roles` or for `signedIn`. */
  signedIn: boolean;
  /** The references of the `allow` functions, outermost first. */
  allow: string[];
}

/** One mutation, as `react-layers routes --json` prints it. */
export interface MutationReport extends RulesReport {
  name: string;
  run: string;
  /** No rule of any kind covers it. */
  openToGuests: boolean;
}

/** One route, as `react-layers routes --json` prints it. */
export interface RouteReport extends RulesReport {
  /** For a plain entry, its id or else its file. */
  name: string;
  plain: boolean;
  address: string;
  query: unknown;
  fallback: Fallback | null;
  mutations: MutationReport[];
  children: RouteReport[];
}

/** One menu entry, as `react-layers routes --nav --json` prints it. */
export interface NavReport extends Nav, RulesReport {
  name: string;
  address: string | null;
  children: NavReport[];
}

function reportRules(node: RouteNode, mutation?: MutationNode): RulesReport {
  const access: Access = mutation?.rule ? [...node.access, mutation.rule] : node.access;
  const references = [...branchOf(node).map(({ entry }) => entry.allow), mutation?.allow];
  return {
    roles: access.flatMap(({ roles }) => (roles ? [roles] : [])),
    signedIn: !admits(access),
    allow: references.filter((reference) => typeof reference === "string"),
  };
}

function reportMutation(node: RouteNode, mutation: MutationNode): MutationReport {
  const rules = reportRules(node, mutation);
  return {
    name: mutation.name,
    run: String(mutation.run),
    ...rules,
    openToGuests: !rules.signedIn && !rules.allow.length,
  };
}

function reportRoute(node: RouteNode): RouteReport {
  const { name, kind, path, entry, rule, fallback, mutations, children } = node;
  return {
    name,
    plain: kind === "plain",
    address: path,
    query: entry.query ?? null,
    ...reportRules(node),
    fallback: (rule && fallback) || null,
    mutations: mutations.map((mutation) => reportMutation(node, mutation)),
    children: children.map(reportRoute),
  };
}

/** The route tree. */
export function reportRoutes({ roots }: RouteTree): RouteReport[] {
  return roots.map(reportRoute);
}

/** The menus of all sections, in the order that `useNav` gives, with hidden entries too. */
export function reportNav(tree: RouteTree): NavReport[] {
  const nodes = new Map(tree.nodes.map((node) => [node.name, node]));
  const below = new Map<string | undefined, NavRecord[]>();
  for (const record of navTable(tree)) {
    const parent = record.top ? undefined : record.nav.parent;
    if (!below.has(parent)) below.set(parent, []);
    below.get(parent)!.push(record);
  }
  const under = (parent?: string): NavReport[] =>
    (below.get(parent) ?? [])
      .map(({ name, nav, href, heading }) => {
        const node = nodes.get(name)!;
        const address = href ?? (heading ? null : node.path);
        return { ...nav, name, address, ...reportRules(node), children: under(name) };
      })
      .sort((a, b) => a.section!.localeCompare(b.section!) || (a.order ?? 0) - (b.order ?? 0));
  return under();
}
