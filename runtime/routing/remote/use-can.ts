import { useParams } from "react-router";
import { type AnyQuery, type EntryView, useEntries } from "../../query/router-port.ts";
import { rules, type RulesRecord } from "../access/app-rules.ts";
import { admits } from "../access/rules.ts";
import { useKnownSession } from "../access/session.ts";
import { paths } from "../links/app-paths.ts";
import type { LooseParams } from "../links/path-to.ts";
import type { MutationName, MutationParams } from "../mutations/mutation-types.ts";
import { hasFailed } from "../pages/page-state.tsx";
import type { LinkParams, RouteName } from "../route-types.ts";
import { ownParams, routeAddress } from "./route-address.ts";
import { tableRoute } from "./route-table.ts";
import { serverVerdict } from "./server-query.ts";

function rulesOf(name: string): RulesRecord {
  if (Object.hasOwn(rules, name)) return rules[name]!;
  if (Object.hasOwn(paths, name)) return { access: [] };
  throw new Error(`useCan("${name}"): no route or mutation has this name. A mutation is named "route.key".`);
}

/** The cache entry that holds the verdict on a route or a mutation with `allow`. */
export function verdictEntry(subject: string, params: LooseParams): { query: AnyQuery; args: [object] } {
  const route = tableRoute(subject)!;
  const server = serverVerdict(subject);
  server.deriveAddress ??= (args) => routeAddress(route, args);
  return { query: server.query, args: [ownParams(route, params)] };
}

/** What such an entry says. A verdict that could not be had counts as a no. */
export function readVerdict(entry: EntryView): boolean | undefined {
  return hasFailed(entry) ? false : (entry.payload as boolean | undefined);
}

/**
 * Whether this visitor may open a route or run a mutation, or undefined while the server is asked. `params` default to
 * the open page's. It decides only what to show: the server checks each request itself.
 */
export function useCan<Name extends RouteName | MutationName>(
  name: Name,
  params?: Name extends MutationName ? MutationParams<Name> : LinkParams<Name & RouteName>,
): boolean | undefined;
export function useCan(name: string, params?: LooseParams): boolean | undefined {
  const { access, verdict } = rulesOf(name);
  const session = useKnownSession();
  const pageParams = useParams();
  const isAdmitted = admits(access, session?.roles);
  const [entry] = useEntries(isAdmitted && verdict ? [verdictEntry(verdict, { ...pageParams, ...params })] : []);
  if (!isAdmitted) return session === undefined ? undefined : false;
  return entry ? readVerdict(entry) : true;
}
