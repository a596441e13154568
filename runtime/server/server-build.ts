import { createRequestHandler, type RequestHandler, type RouterContextProvider, type ServerBuild } from "react-router";
import { currentScope } from "../pub/scope.ts";
import { REFUSED, withSearch } from "../routing/access/fallback.ts";
import { isRedirect } from "../routing/access/refusal.ts";
import { NO_STORE } from "./caching/cache-headers.ts";
import { editHeaders } from "./edit-headers.ts";
import { keepFromSharedCaches, type RenderDocument, renderInScope } from "./document.ts";
import type { Endpoint, EndpointHost } from "./endpoint.ts";
import { isPrerendering, isProduction } from "./environment.ts";
import { guardRoutes } from "./guarded-routes.ts";
import { type Caller, createScope, runInScope, type ServerApp, type ServerScope } from "./request-scope.ts";

/** The server's part of the config, as the generated code gives it. */
export interface ServerSettings extends Pick<ServerApp, "session" | "api"> {
  /** Only those that the app uses. */
  endpoints?: readonly Endpoint[];
}

interface ScopeArgs {
  request: Request;
  context: Readonly<RouterContextProvider>;
  url: URL;
}

// They come first, so that the route's own cookies win.
function addCookies(headers: Headers, gathered: readonly string[]): void {
  const cookies = new Set([...gathered, ...headers.getSetCookie()]);
  headers.delete("Set-Cookie");
  for (const cookie of cookies) headers.append("Set-Cookie", cookie);
}

/** Adds to a response what the request's scope gathered for the visitor. */
export function finishResponse(response: Response, scope: ServerScope, url: URL): Response {
  // A sign-in page that sends signed-in visitors straight back passes the mark on, so the guard ends the loop.
  const bounce = scope.request.method === "GET" && url.searchParams.has(REFUSED) && isRedirect(response);
  if (!bounce && !scope.notes.guard && !scope.notes.personal && !scope.notes.cookies.length) return response;
  return editHeaders(response, (headers) => {
    // Last of all, so that neither a route's headers nor middleware can undo it.
    const mustNotStore = scope.notes.guard === "refused" || (scope.notes.guard && !headers.has("Cache-Control"));
    if (mustNotStore) headers.set("Cache-Control", NO_STORE);
    if (scope.notes.personal) keepFromSharedCaches(headers);
    if (scope.notes.cookies.length) addCookies(headers, scope.notes.cookies);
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
      return endpointHost.answerInProcess(request, context);
    },
  };
  const inNewScope = async ({ request, context, url }: ScopeArgs, next: () => Promise<Response>): Promise<Response> => {
    const scope = createScope(app, request, context, url, callers.get(context));
    return finishResponse(await runInScope(scope, next), scope, url);
  };
  const host = { hasSession: !!settings.session, scopeOf: currentScope as () => ServerScope };
  const renderPage = renderInScope(build.entry.module.default as unknown as RenderDocument, host);
  const render: RenderDocument = (...args) => {
    const [request, , , , context] = args;
    if (currentScope()?.context === context) return renderPage(...args);
    // No middleware runs for an address that matches no route.
    return inNewScope({ request, context, url: new URL(request.url) }, async () => renderPage(...args));
  };

  const routes = guardRoutes(build.routes);
  const root = routes.root!;
  const endpointHost: EndpointHost = {
    routes: build.routes,
    build: finished,
    answerInProcess(request, context) {
      // Without a server, React Router answers only for prerendered pages. A query may need any route for them.
      handler ??= createRequestHandler({ ...finished(), ssr: true }, isProduction() ? "production" : "development");
      return runInScope(undefined, () => handler!(request, context as never));
    },
  };
  const endpoints = (settings.endpoints ?? []).map((endpoint) => endpoint(endpointHost));
  const middleware = [inNewScope, ...endpoints, ...(root.module.middleware ?? [])] as typeof root.module.middleware;
  return {
    routes: { ...routes, root: { ...root, module: { ...root.module, middleware } } },
    entry: { module: { ...build.entry.module, default: render as unknown as typeof build.entry.module.default } },
  };
}
