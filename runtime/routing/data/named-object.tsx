import { type ReactNode, Suspense } from "react";
import { type RouteObject, useLoaderData } from "react-router";
import { isLazy, loadLazy } from "../../compat/lazy-component.ts";
import type { GuardArgs } from "../access/browser-guard.ts";
import { browserLoader, routeRevalidation } from "../pages/browser-loader.ts";
import { ClientOnlyPage } from "../pages/client-only-page.tsx";
import { paramsOf } from "../config/route-path.ts";
import type { RouteNode } from "../config/types.ts";
import { RouteFailure } from "../pages/failure.tsx";
import { RoutePage } from "../pages/page.tsx";
import { isOurLoaderData, type LoaderData } from "../pages/loader-data.ts";
import { defineRoute, type Route, type RouteSpec } from "../pages/route.ts";
import type { RouteName } from "../route-types.ts";
import { readSearch } from "../forms/search.ts";
import type { RouteFields } from "./config-types.ts";
import { isSingleQuery } from "./dialect.ts";
import { withOwnBoundary } from "./lazy-code.tsx";
import { serverSide } from "./server-port.ts";

type Fields = RouteFields<RouteName>;

function define(node: RouteNode): Route {
  const { name, path, access, clientOnly, entry } = node;
  const { pending, error } = node as Fields;
  const { component, query, search, stub } = entry as Fields;
  const lazies = [component, pending, error, stub].filter(isLazy);
  // A server never imports a clientOnly page.
  const needed = (): unknown[] => lazies.filter((lazy) => !(lazy === component && clientOnly && serverSide()));
  return defineRoute({
    id: name,
    params: paramsOf(path).map((param) => param.name),
    ...(query && (isSingleQuery(query) ? { query } : { queries: query })),
    search: search && { schema: search, read: readSearch },
    access: access.length ? access : undefined,
    component,
    pending: withOwnBoundary(pending),
    error: withOwnBoundary(error),
    stub: withOwnBoundary(stub),
    clientOnly,
    preload: lazies.length ? () => Promise.all(needed().map(loadLazy)) : undefined,
  } as RouteSpec);
}

function loaderOf(route: Route): (args: GuardArgs) => Promise<LoaderData> {
  return async (args) => {
    const load = (serverSide()?.loaderOf ?? browserLoader)(route);
    const [loaded, code] = await Promise.allSettled([load(args), route.preload?.()]);
    // Both are awaited even if one fails, since `error` may be lazy too.
    if (loaded.status === "rejected") throw loaded.reason;
    if (code.status === "rejected") throw code.reason;
    return loaded.value;
  };
}

function componentOf(route: Route): () => ReactNode {
  const Page = route.clientOnly ? ClientOnlyPage : RoutePage;
  return function LayersRoute() {
    const loaded: unknown = useLoaderData();
    if (route.access && !isOurLoaderData(loaded)) {
      throw new Error(`Route "${route.id}": its loader, which guards it, did not run. Let dataStrategy call it.`);
    }
    const page = <Page route={route} />;
    // While it hydrates, a lazy page is not there yet, and the server's markup stays.
    return route.preload ? <Suspense fallback={route.pending && <route.pending />}>{page}</Suspense> : page;
  };
}

/** Defines a named route, and gives what a generated module would export for it, still without its guard. */
export function namedObject(node: RouteNode): RouteObject {
  const { component, action, clientAction, middleware = [], clientMiddleware = [] } = node.entry as Fields;
  const route = define(node);
  const inBrowser = typeof document !== "undefined";
  const steps = [middleware, inBrowser ? clientMiddleware : []].flat();
  const hasLoader = route.queries.length || route.search || route.access || route.preload;
  const isEndpoint = !component && !node.children.length && (action ?? clientAction);
  return {
    id: route.id,
    loader: hasLoader ? loaderOf(route) : undefined,
    shouldRevalidate: hasLoader ? routeRevalidation(route) : undefined,
    action: (inBrowser && clientAction) || action,
    middleware: steps.length ? steps : undefined,
    Component: isEndpoint ? undefined : componentOf(route),
    errorElement: route.error && !isEndpoint ? <RouteFailure route={route} /> : undefined,
    HydrateFallback: route.pending,
  };
}
