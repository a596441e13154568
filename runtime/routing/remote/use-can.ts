import { useParams } from "react-router";
import { rules, type RulesRecord } from "../access/app-rules.ts";
import { admits } from "../access/rules.ts";
import { useKnownSession } from "../access/session.ts";
import { app } from "../app.ts";
import { paths } from "../links/app-paths.ts";
import type { LooseParams } from "../links/path-to.ts";
import type { MutationName, MutationParams } from "../mutations/mutation-types.ts";
import type { LinkParams, RouteName } from "../route-types.ts";

function rulesOf(name: string): RulesRecord {
  if (Object.hasOwn(rules, name)) return rules[name]!;
  if (Object.hasOwn(paths, name)) return { access: [] };
  throw new Error(`useCan("${name}"): no route or mutation has this name. A mutation is named "route.key".`);
}

// A mutation is named `route.key`, and its key holds no dot.
function routeOf(name: string): string {
  return Object.hasOwn(paths, name) ? name : name.slice(0, name.lastIndexOf("."));
}

/**
 * Whether this visitor may open a route or run a mutation, or undefined while the server is asked. `params` default to
 * the open page's. It decides only what to show: the server checks each request itself.
 */
export function useCan<Name extends RouteName | MutationName>(
  name: Name,
  params?: Name extends MutationName ? MutationParams<Name> : LinkParams<Name & RouteName>,
): boolean | undefined;
export function useCan(name: string, given?: LooseParams): boolean | undefined {
  const { access, verdict: subject } = rulesOf(name);
  const session = useKnownSession();
  const params = { ...useParams(), ...given };
  const isAdmitted = admits(access, session?.roles);
  const verdicts = app.useVerdicts?.(isAdmitted && subject ? [{ subject, route: routeOf(name), params }] : []);
  if (!isAdmitted) return session === undefined ? undefined : false;
  return subject ? verdicts?.[0] : true;
}
