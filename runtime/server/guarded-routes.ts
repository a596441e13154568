import type { HeadersArgs, ServerBuild } from "react-router";
import { behindGuard, middlewareBehindGuard } from "../routing/access/refusal.ts";
import { layoutKeepingTwins } from "../routing/access/server-guard.ts";
import { addressToBrowser } from "./caching/cache-headers.ts";

type Routes = ServerBuild["routes"];
type RouteModule = NonNullable<Routes[string]>["module"];

function countOwnGuards(module: RouteModule): number {
  return module.middleware?.filter((middleware) => layoutKeepingTwins.has(middleware)).length ?? 0;
}

/** The modules of a route and of all routes above it. */
function modulesUpFrom(routes: Routes, id: string | undefined): RouteModule[] {
  const route = id === undefined ? undefined : routes[id];
  return route ? [route.module, ...modulesUpFrom(routes, route.parentId)] : [];
}

// What a private route says about caching is meant for its visitor's browser. What a public parent says is not.
function privateHeaders(own: RouteModule["headers"], isOutermost: boolean): RouteModule["headers"] {
  return (args: HeadersArgs) => {
    const parentHeaders = new Headers(args.parentHeaders);
    if (isOutermost) parentHeaders.delete("Cache-Control");
    const headers = new Headers(typeof own === "function" ? own({ ...args, parentHeaders }) : (own ?? parentHeaders));
    addressToBrowser(headers);
    return headers;
  };
}

/** `guardCount` counts the guards at and above the route. */
function wrapHandlers(module: RouteModule, guardCount: number): RouteModule {
  const { action, middleware = [] } = module;
  // A refusal is raised by a loader, so a guarded page needs one.
  const needsLoader = countOwnGuards(module) > 0 && !!module.default;
  const loader = module.loader ?? (needsLoader ? () => null : undefined);
  return {
    ...module,
    middleware: middlewareBehindGuard(middleware.map((run) => (layoutKeepingTwins.get(run) as typeof run) ?? run)),
    loader: loader && behindGuard(loader, guardCount),
    action: action && behindGuard(action, guardCount),
  };
}

/** The server's routes with all that stands behind a guard wrapped, plain routes too. */
export function guardRoutes(routes: Routes): Routes {
  const guarded = { ...routes };
  for (const [id, route] of Object.entries(routes)) {
    if (!route) continue;
    const above = modulesUpFrom(routes, route.parentId);
    const guardsAbove = above.reduce((sum, module) => sum + countOwnGuards(module), 0);
    const guardCount = guardsAbove + countOwnGuards(route.module);
    if (!guardCount) continue;
    const module = wrapHandlers(route.module, guardCount);
    const inheritsPublicHeaders = !guardsAbove && above.some(({ headers }) => headers);
    if (module.headers || inheritsPublicHeaders) module.headers = privateHeaders(module.headers, !guardsAbove);
    guarded[id] = { ...route, module };
  }
  return guarded;
}
