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
import { routes as namedRoutes } from "../../routing/pages/route.ts";
import type { SessionFunction } from "../../routing/access/session-types.ts";
import type { ApiHandler } from "../fetch/targets.ts";
import { finishResponse } from "../finish-response.ts";
import { isForeignWrite, refuseForeignWrite } from "../origin-check.ts";
import { type Caller, createScope, runInScope, type ServerApp, type ServerScope } from "../request-scope.ts";
import { serverLoader } from "../wire/server-loader.ts";
import { answerPage, type RenderPage, reportError } from "./page.tsx";

/** What `createDataHandler` takes. */
export interface DataHandlerOptions {
  /** Gives a page's HTML. All that it starts runs in the request's scope. */
  render: RenderPage;
  /** The server's own way to tell who the visitor is. Default: the config's `session`. */
  session?: SessionFunction;
  /** Answers what queries fetch below the config's `api.path`: a function, or the origin of that server. */
  api?: ApiHandler | string;
  /** Hosts of other sites whose pages may write to the routes, as in `react-router.config.ts`: `"*.example.com"`. */
  allowedActionOrigins?: readonly string[];
  /** Handed to the static handler. */
  dataStrategy?: DataStrategyFunction<unknown>;
}

// As in framework mode, a route with a loader or an action and nothing to show answers for itself.
async function isResource(route: RouteObject): Promise<boolean> {
  const own = { ...(typeof route.lazy === "function" ? await route.lazy() : route.lazy), ...definedFields(route) };
  return !own.Component && !own.element && !!(own.loader ?? own.action);
}

function definedFields(route: RouteObject): RouteObject {
  return Object.fromEntries(Object.entries(route).filter(([, value]) => value !== undefined));
}

function failureResponse(thrown: unknown, request: Request): Response {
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
  { render, session, api, allowedActionOrigins = [], dataStrategy }: DataHandlerOptions,
): (request: Request, context?: RouterContextProvider) => Promise<Response> {
  if (typeof handler?.query !== "function" || typeof render !== "function") {
    throw new Error("Call it as createDataHandler(createStaticHandler(routes), { render }).");
  }
  if (api && !app.api) throw new Error('createDataHandler has an "api", so layerRoutes needs api: { path: "/api" }.');
  if (!Array.isArray(allowedActionOrigins) || allowedActionOrigins.some((host) => typeof host !== "string")) {
    throw new Error('createDataHandler: allowedActionOrigins must be a list of hosts, such as ["*.example.com"].');
  }
  // React Router adds the basename to a loader's redirect.
  provideServerSide({
    check: (rule, args) => notingOutcome(() => checkOnServer(rule, args, "")),
    loaderOf: serverLoader,
  });
  const server: ServerApp = { api, session: session ?? app.session, answer: handle };
  const host = { dataRoutes: handler.dataRoutes, render };

  async function answerResource(request: Request, scope: ServerScope): Promise<Response> {
    return handler.queryRoute(request, {
      requestContext: scope.context,
      dataStrategy,
      generateMiddlewareResponse: (query) => query(request),
    });
  }

  async function answerDocument(request: Request, scope: ServerScope): Promise<Response> {
    const response = await handler.query(request, {
      requestContext: scope.context,
      dataStrategy,
      async generateMiddlewareResponse(query) {
        const found = await query(request);
        return found instanceof Response ? found : answerPage(found, scope, host);
      },
    });
    return response as Response;
  }

  async function handle(request: Request, context = new RouterContextProvider(), caller?: Caller): Promise<Response> {
    const url = new URL(request.url);
    const leaf = matchRoutes(handler.dataRoutes, url.pathname, app.basename || "/")?.at(-1)?.route;
    // A lazy route that fails to load fails again below, where its error boundary shows that.
    const resource = leaf && (await isResource(leaf).catch(() => false)) ? leaf : undefined;
    // A write to a route without a path of its own goes to the action of the route above it.
    const isPlainResource = resource?.path && !namedRoutes.has(resource.id);
    if (!isPlainResource && isForeignWrite(request, url, () => allowedActionOrigins)) {
      return refuseForeignWrite(request, url, console.error);
    }
    const scope = createScope(server, request, context, url, caller);
    const answer = runInScope(scope, () => (resource ? answerResource : answerDocument)(request, scope));
    return finishResponse(await answer.catch((thrown: unknown) => failureResponse(thrown, request)), scope, url);
  }

  // Frameworks pass a handler further arguments of their own, and none may pass for a caller.
  return (request, context) => handle(request, context instanceof RouterContextProvider ? context : undefined);
}
