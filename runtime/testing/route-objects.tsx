import type { ComponentType } from "react";
import { type RouteObject, useActionData, useLoaderData, useMatches, useParams, useRouteError } from "react-router";
import { behindGuard, middlewareBehindGuard } from "../routing/access/refusal.ts";
import { behindAllow, middlewareBehindAllow } from "../routing/remote/allow-guard.ts";
import type { TestRoute } from "./app-routes.ts";
import type { FakeServer } from "./fake-server.ts";

type Handler = (args: never) => unknown;

interface RouteModule extends Pick<RouteObject, "handle" | "shouldRevalidate"> {
  default?: ComponentType<Record<string, unknown>>;
  ErrorBoundary?: ComponentType<Record<string, unknown>>;
  loader?: unknown;
  action?: unknown;
  clientLoader?: Handler;
  clientAction?: Handler;
  clientMiddleware?: RouteObject["middleware"];
}

/** The props that React Router's plugin gives to a route module's components. */
export function useRouteProps(): Record<string, unknown> {
  return { params: useParams(), loaderData: useLoaderData(), actionData: useActionData(), matches: useMatches() };
}

// The browser's handler goes first, and may call the server's.
function chain(own: Handler | undefined, serverName: string, server: Handler): Handler {
  if (!own) return server;
  return (args: object) => own({ ...args, [serverName]: async () => server(args as never) } as never);
}

async function loadRoute(route: TestRoute, server: FakeServer): Promise<RouteObject> {
  const module: RouteModule = await route.load();
  const { default: Page, ErrorBoundary: Failure, clientLoader, clientAction, handle, shouldRevalidate } = module;
  server.answerQueries(route);
  const loader = chain(clientLoader, "serverLoader", server.handler(route.id, "loader"));
  const action = chain(clientAction, "serverAction", server.handler(route.id, "action"));
  // A generated module waits for `allow` itself, but its server action does not.
  const allowedBy = route.isNamed ? [] : route.allowedBy;
  const gate = (handler: Handler, ids: string[]): Handler =>
    behindGuard(ids.length ? behindAllow(handler, ids) : handler, route.guards);
  const { clientMiddleware } = module;
  return {
    handle,
    shouldRevalidate,
    middleware: middlewareBehindGuard(
      allowedBy.length ? middlewareBehindAllow(clientMiddleware, allowedBy) : clientMiddleware,
    ),
    loader: (clientLoader || module.loader ? gate(loader, allowedBy) : undefined) as RouteObject["loader"],
    action: (clientAction || module.action || route.hasAction
      ? gate(action, route.allowedBy)
      : undefined) as RouteObject["action"],
    Component:
      Page &&
      function RoutePage() {
        return <Page {...useRouteProps()} />;
      },
    ErrorBoundary:
      Failure &&
      function RouteFailure() {
        return <Failure params={useParams()} error={useRouteError()} />;
      },
  } as RouteObject;
}

const LAZY_KEYS = [
  "middleware",
  "loader",
  "action",
  "Component",
  "ErrorBoundary",
  "handle",
  "shouldRevalidate",
] as const;

/** The app's routes for a data router. A module is imported only when the test reaches its route. */
export function routeObjects(routes: readonly TestRoute[], server: FakeServer): RouteObject[] {
  return routes.map((route) => {
    const { id, path, index, caseSensitive, children } = route;
    let loading: Promise<RouteObject> | undefined;
    // Only this form of `lazy` can give middleware.
    const lazy = Object.fromEntries(
      LAZY_KEYS.map((key) => [key, async () => (await (loading ??= loadRoute(route, server)))[key]]),
    );
    return {
      id,
      path,
      index,
      caseSensitive,
      lazy,
      children: index ? undefined : routeObjects(children, server),
    } as RouteObject;
  });
}
