// The browser's half of `allow`. Only the server can run the function, so the browser waits for its verdict.
import { isOutdated, loadEntry, readEntry } from "../../query/router-port.ts";
import { type GuardArgs, withoutRefusalLoop } from "../access/browser-guard.ts";
import { pickParams } from "../pages/loader-data.ts";
import type { RouteVerdicts } from "../pages/route.ts";
import { matchTable, tableRoute } from "./route-table.ts";
import { serverVerdict } from "./server-query.ts";

async function whenRouteAllows(routeId: string, { request, url, params }: GuardArgs): Promise<void> {
  const { query, setAddress } = serverVerdict(routeId);
  const args = pickParams(tableRoute(routeId)?.params, params);
  if (readEntry(query, [args])?.status === "FULFILLED" && !isOutdated(query, [args])) return;
  setAddress(args, url);
  await loadEntry(query, [args], { signal: request.signal });
}

// The verdicts come in one request. The outermost refusal counts, as on the server.
async function whenAllAllow(routeIds: readonly string[], args: GuardArgs): Promise<void> {
  const matches = matchTable(args.url.pathname);
  // A plain route's file may stand in several places, each below other routes.
  const here = routeIds.filter((id) => matches.some(({ route }) => route.id === id));
  const verdicts = await Promise.allSettled(here.map((id) => whenRouteAllows(id, args)));
  const refusal = verdicts.find((verdict) => verdict.status === "rejected");
  if (refusal) throw refusal.reason;
}

/**
 * The verdicts of a route. `allowedBy` names the routes at and above it that have `allow`, and `mutations` its own
 * that have one.
 */
export function routeVerdicts(id: string, allowedBy: readonly string[], mutations: readonly string[]): RouteVerdicts {
  const own = allowedBy.includes(id) ? serverVerdict(id) : undefined;
  const all = [...(own ? [own] : []), ...mutations.map(serverVerdict)];
  return { own, all, whenAllowed: (args) => whenAllAllow(allowedBy, args) };
}

/** A loader or an action that runs only once the `allow` of each of these routes has admitted the visitor. */
export function behindAllow<Handler extends (args: never) => unknown>(handler: Handler, routeIds: string[]): Handler {
  const gated = (args: GuardArgs): unknown =>
    whenAllAllow(routeIds, args).then(
      () => handler(args as never),
      (thrown: unknown) => Promise.reject(withoutRefusalLoop(thrown)),
    );
  return handler && Object.assign(gated, handler);
}

/** The same for middleware, one or a list, which steps aside for a refused visitor. */
export function middlewareBehindAllow<Middleware extends (args: never, next: never) => unknown>(
  middleware: Middleware | readonly Middleware[] = [],
  routeIds: string[],
): Middleware[] {
  return ([middleware].flat() as Middleware[]).map((run) => {
    const gated = (args: GuardArgs, next: () => unknown): unknown =>
      whenAllAllow(routeIds, args).then(() => run(args as never, next as never), next);
    return Object.assign(gated, run);
  });
}
