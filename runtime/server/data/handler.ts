import {
  type DataStrategyFunction,
  isRouteErrorResponse,
  matchRoutes,
  type RouteObject,
  RouterContextProvider,
  type StaticHandler,
} from "react-router";
import { app } from "../../routing/app.ts";
import { provideServerSide } from "../../routing/data/server-port.ts";
import { checkOnServer, notingOutcome } from "../../routing/access/server-guard.ts";
import { NO_STORE } from "../caching/cache-headers.ts";
import { editHeaders } from "../edit-headers.ts";
import type { SessionFunction } from "../../routing/access/session.ts";
import { type Caller, createScope, runInScope, type ServerApp, type ServerScope } from "../request-scope.ts";
import { finishResponse } from "../server-build.ts";
import { serverLoader } from "../server-loader.ts";
import type { ApiHandler } from "../visitor-fetch.ts";
import { answerPage, isPrivate, type RenderPage, reportError } from "./page.tsx";

/** What `createDataHandler` takes. */
export interface DataHandlerOptions {
  /** Gives a page's HTML. All that it starts runs in the request's scope. */
  render: RenderPage;
  /** The server's own way to tell who the visitor is. Default: the config's `session`. */
  session?: SessionFunction;
  /** Answers what queries fetch below the config's `api.path`: a function, or the origin of that server. */
  api?: ApiHandler | string;
  /** Handed to the static handler. */
  dataStrategy?: DataStrategyFunction<unknown>;
}

// As in framework mode, a route with a loader or an action and nothing to show answers for itself.
async function isResource(route: RouteObject): Promise<boolean> {
  const own = { ...(typeof route.lazy === "function" ? await route.lazy() : route.lazy), ...defined(route) };
  return !own.Component && !own.element && !!(own.loader ?? own.action);
}

function defined(route: RouteObject): RouteObject {
  return Object.fromEntries(Object.entries(route).filter(([, value]) => value !== undefined));
}

function failure(thrown: unknown, request: Request): Response {
  if (thrown instanceof Response) return thrown;
  request.signal.throwIfAborted();
  if (isRouteErrorResponse(thrown)) return Response.json(thrown.data, { status: thrown.status });
  return new Response(String(reportError(thrown)), { status: 500 });
}

/**
 * A fetch handler that renders the routes of `layerRoutes` on a server. Each request gets its own pubs, queries and
 * session. `handler` is the result of `createStaticHandler`.
 */
export function createDataHandler(
  handler: StaticHandler,
  { render, session, api, dataStrategy }: DataHandlerOptions,
): (request: Request, context?: RouterContextProvider) => Promise<Response> {
  if (typeof handler?.query !== "function" || typeof render !== "function") {
    throw new Error("Call it as createDataHandler(createStaticHandler(routes), { render }).");
  }
  if (api && !app.api) throw new Error('createDataHandler has an "api", so layerRoutes needs api: { path: "/api" }.');
  // React Router adds the basename to a loader's redirect.
  provideServerSide({
    check: (rule, args) => notingOutcome(() => checkOnServer(rule, args, "")),
    loaderOf: serverLoader,
  });
  const server: ServerApp = { api, session: session ?? app.session, answer: handle };
  const host = { dataRoutes: handler.dataRoutes, hasSession: !!server.session, render };

  async function respond(scope: ServerScope, leaf: RouteObject | undefined): Promise<Response> {
    const { request } = scope;
    const options = { requestContext: scope.context, dataStrategy };
    // A lazy route that fails to load fails again below, where its error boundary shows that.
    if (leaf && (await isResource(leaf).catch(() => false))) {
      return handler.queryRoute(request, { ...options, generateMiddlewareResponse: (query) => query(request) });
    }
    const response = await handler.query(request, {
      ...options,
      async generateMiddlewareResponse(query) {
        const found = await query(request);
        return found instanceof Response ? found : answerPage(found, scope, host);
      },
    });
    return response as Response;
  }

  async function handle(request: Request, context = new RouterContextProvider(), caller?: Caller): Promise<Response> {
    const url = new URL(request.url);
    const scope = createScope(server, request, context, url, caller);
    const matches = matchRoutes(handler.dataRoutes, url.pathname, app.basename || "/") ?? [];
    const answer = runInScope(scope, () => respond(scope, matches.at(-1)?.route));
    let response = await answer.catch((thrown: unknown) => failure(thrown, request));
    if (matches.some(({ route }) => isPrivate(route.id)) && !response.headers.has("Cache-Control")) {
      response = editHeaders(response, (headers) => headers.set("Cache-Control", NO_STORE));
    }
    return finishResponse(response, scope, url);
  }

  // Frameworks pass a handler further arguments of their own, and none may pass for a caller.
  return (request, context) => handle(request, context instanceof RouterContextProvider ? context : undefined);
}
