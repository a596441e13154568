import { createRequestHandler, type RequestHandler, type RouterContextProvider, type ServerBuild } from "react-router";
import { currentScope } from "../pub/scope.ts";
import { REFUSED, withSearch } from "../routing/fallback.ts";
import { isRedirect } from "../routing/refusal.ts";
import { editHeaders, type ServerMiddleware } from "../routing/server-guard.ts";
import { type RenderDocument, renderInScope } from "./document.ts";
import { isPrerendering, isProduction } from "./environment.ts";
import { guardRoutes } from "./guarded-routes.ts";
import { type Caller, createScope, runInScope, type ServerApp, type ServerScope } from "./request-scope.ts";

/** The server's part of the config, as the generated code gives it. */
export type ServerSettings = Pick<ServerApp, "session" | "api">;

/** Adds to a response what the request's scope gathered for the visitor. */
export function finishResponse(response: Response, scope: ServerScope, url: URL): Response {
  // A sign-in page that sends signed-in visitors straight back passes the mark on, so the guard ends the loop.
  const bounce = scope.request.method === "GET" && url.searchParams.has(REFUSED) && isRedirect(response);
  if (!bounce && !scope.cookies.length) return response;
  return editHeaders(response, (headers) => {
    // They come first, so that the route's own cookies win.
    const cookies = new Set([...scope.cookies, ...headers.getSetCookie()]);
    headers.delete("Set-Cookie");
    for (const cookie of cookies) headers.append("Set-Cookie", cookie);
    if (bounce) headers.set("Location", withSearch(headers.get("Location")!, { [REFUSED]: 1 }));
  });
}

/**
 * Gives React Router's server build a scope for each request, opened before the root's own middleware, and wraps what
 * stands behind guards. `finished` gives the whole build with these parts in it, for fetches that stay in process.
 */
export function layerServerBuild(
  build: Pick<ServerBuild, "entry" | "routes">,
  settings: ServerSettings,
  finished: () => ServerBuild,
): Pick<ServerBuild, "entry" | "routes"> {
  const callers = new WeakMap<object, Caller>();
  let handler: RequestHandler | undefined;
  const app: ServerApp = {
    api: settings.api,
    session: (args) => (isPrerendering() ? null : settings.session?.(args)),
    answer(request, context, caller) {
      callers.set(context, caller);
      // Without a server, React Router answers only for prerendered pages. A query may need any route for them.
      handler ??= createRequestHandler({ ...finished(), ssr: true }, isProduction() ? "production" : "development");
      return runInScope(undefined, () => handler!(request, context as never));
    },
  };
  const openScope: ServerMiddleware = async ({ request, context, url }, next) => {
    const scope = createScope(app, request, context, url, callers.get(context));
    return finishResponse(await runInScope(scope, next), scope, url);
  };
  // No middleware runs for an address that matches no route.
  const scopeOf = (request: Request, context: RouterContextProvider): ServerScope => {
    const scope = currentScope() as ServerScope | undefined;
    return scope?.context === context ? scope : createScope(app, request, context, undefined, callers.get(context));
  };

  const { routes, privateIds } = guardRoutes(build.routes);
  const root = routes.root!;
  const middleware = [openScope, ...(root.module.middleware ?? [])] as typeof root.module.middleware;
  const host = { hasSession: !!settings.session, scopeOf, isPrivate: (id: string) => privateIds.has(id) };
  const render = renderInScope(build.entry.module.default as unknown as RenderDocument, host);
  return {
    routes: { ...routes, root: { ...root, module: { ...root.module, middleware } } },
    entry: { module: { ...build.entry.module, default: render as unknown as typeof build.entry.module.default } },
  };
}
