import type { HeadersArgs, ServerBuild } from "react-router";
import { behindGuard, middlewareBehindGuard } from "../routing/access/refusal.ts";
import { layoutKeepingTwins } from "../routing/access/server-guard.ts";
import { NO_STORE } from "./caching/cache-headers.ts";
import { CDN_HEADERS } from "./document.ts";

type Routes = ServerBuild["routes"];
type RouteModule = NonNullable<Routes[string]>["module"];

function ownGuards(module: RouteModule): number {
  return module.middleware?.filter((middleware) => layoutKeepingTwins.has(middleware)).length ?? 0;
}

// What a public parent says about caching does not speak for a private route.
function privateHeaders(own: RouteModule["headers"]): RouteModule["headers"] {
  return (args: HeadersArgs) => {
    const parentHeaders = new Headers(args.parentHeaders);
    parentHeaders.set("Cache-Control", NO_STORE);
    for (const name of CDN_HEADERS) parentHeaders.delete(name);
    return typeof own === "function" ? own({ ...args, parentHeaders }) : (own ?? parentHeaders);
  };
}

function gate(module: RouteModule, guards: number): RouteModule {
  const { loader, action, middleware = [], headers } = module;
  return {
    ...module,
    middleware: middlewareBehindGuard(middleware.map((run) => (layoutKeepingTwins.get(run) as typeof run) ?? run)),
    // A refusal is raised by a loader, so a guarded page needs one.
    loader: behindGuard(loader ?? (ownGuards(module) && module.default ? () => null : undefined!), guards),
    action: action && behindGuard(action, guards),
    headers: guards === ownGuards(module) ? privateHeaders(headers) : headers,
  };
}

/** The server's routes with all that stands behind a guard wrapped, plain routes too. */
export function guardRoutes(routes: Routes): Routes {
  const guardsOf = (id: string | undefined): number => {
    const route = id === undefined ? undefined : routes[id];
    return route ? ownGuards(route.module) + guardsOf(route.parentId) : 0;
  };
  const guarded = { ...routes };
  for (const [id, route] of Object.entries(routes)) {
    if (!route || !guardsOf(id)) continue;
    guarded[id] = { ...route, module: gate(route.module, guardsOf(id)) };
  }
  return guarded;
}
