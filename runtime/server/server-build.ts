import {
  createRequestHandler,
  type EntryContext,
  type HandleDataRequestFunction,
  type RequestHandler,
  type RouterContextProvider,
  type ServerBuild,
} from "react-router";
import { explainingPlainContext } from "../compat/handle-error.ts";
import { withHandoffScript } from "../compat/server-handoff.ts";
import { currentScope } from "../pub/scope.ts";
import type { ServerMiddleware } from "../routing/access/server-guard.ts";
import { watchLoader } from "./caching/loaders.ts";
import { renderDocument } from "./document.ts";
import type { Endpoint, EndpointHost } from "./endpoint.ts";
import { isPrerendering, isProduction } from "./environment.ts";
import { checkInBundle, type RouteAddress } from "./fetch/other-bundles.ts";
import { finishResponse } from "./finish-response.ts";
import { guardRoutes } from "./guarded-routes.ts";
import { failedForms } from "./mutations/failed-forms.ts";
import { isForeignWrite, refuseForeignWrite } from "./origin-check.ts";
import { pageRequest } from "./page-request.ts";
import { plainResourceTest } from "./plain-resources.ts";
import { type Caller, createScope, runInScope, type ServerApp, type ServerScope } from "./request-scope.ts";

/** The server's part of the config, as the generated code gives it. */
export interface ServerSettings extends Pick<ServerApp, "session" | "api"> {
  /** Only those that the app uses. */
  endpoints?: readonly Endpoint[];
  /** Every route of the app, in a server bundle that has only some of them. */
  addresses?: RouteAddress[];
}

type Routes = ServerBuild["routes"];
type EntryModule = ServerBuild["entry"]["module"];
type Context = Readonly<RouterContextProvider>;

/** The default export of `entry.server`, in an app with middleware. */
type HandleDocument = (
  request: Request,
  status: number,
  headers: Headers,
  routerContext: EntryContext,
  context: Context,
) => Response | Promise<Response>;

/** The app, and what its server knows of the requests under way. A request's context is its key. */
interface Server {
  app: ServerApp;
  build: () => ServerBuild;
  callers: WeakMap<Context, Caller>;
  /** Only an app with `handleDataRequest` needs a scope again after its middleware has ended. */
  scopes: WeakMap<Context, ServerScope> | undefined;
}

function openScope(server: Server, request: Request, context: Context, url: URL): ServerScope {
  const scope = createScope(server.app, pageRequest(request, url), context, url, server.callers.get(context));
  scope.form = failedForms.get(context);
  return scope;
}

async function answerInScope(scope: ServerScope, url: URL, answer: () => unknown): Promise<Response> {
  return finishResponse((await runInScope(scope, answer)) as Response, scope, url);
}

function allowedOrigins({ allowedActionOrigins }: ServerBuild): readonly string[] {
  return Array.isArray(allowedActionOrigins) ? allowedActionOrigins : [];
}

/** The middleware that goes before the root's own: it opens the scope, checks a write's origin, and runs `endpoints`. */
function leadingMiddleware(server: Server, endpoints: ServerMiddleware[]): ServerMiddleware[] {
  const isPlainResource = plainResourceTest(server.build);
  const origins = (): readonly string[] => allowedOrigins(server.build());
  const first: ServerMiddleware = ({ request, context, url, params }, next) => {
    if (isForeignWrite(request, url, origins) && !isPlainResource(url)) {
      return refuseForeignWrite(request, url, (error) => server.app.handleError?.(error, { request, params, context }));
    }
    const scope = openScope(server, request, context, url);
    server.scopes?.set(context, scope);
    return answerInScope(scope, url, next);
  };
  // A plain resource route may take writes from other sites, but no endpoint answers one at its address.
  const unlessForeignWrite = (endpoint: ServerMiddleware): ServerMiddleware => {
    return (args, next) => (isForeignWrite(args.request, args.url, origins) ? next() : endpoint(args, next));
  };
  return [first, ...endpoints.map(unlessForeignWrite)];
}

function documentsInScope(server: Server, handleDocument: HandleDocument): HandleDocument {
  return (request, status, headers, routerContext, context) => {
    const { ssr, isSpaMode } = routerContext;
    const renderIn = (scope: ServerScope): Promise<Response> =>
      renderDocument(scope, { headers, ssr, isSpaMode }, (handoff) =>
        handleDocument(request, status, headers, withHandoffScript(routerContext, handoff), context),
      );
    const current = currentScope() as ServerScope | undefined;
    if (current?.context === context) return renderIn(current);
    // No middleware runs for an address that matches no route.
    const url = new URL(request.url);
    const scope = openScope(server, request, context, url);
    return answerInScope(scope, url, () => renderIn(scope));
  };
}

// React Router calls `handleDataRequest` after all middleware, so the last step is taken once more behind it.
function dataRequestsInScope(server: Server, handleDataRequest: HandleDataRequestFunction): HandleDataRequestFunction {
  return (response, args) => {
    const context = args.context as unknown as Context;
    const url = new URL(args.request.url);
    url.pathname = url.pathname.replace(/\.data$/, "");
    const scope = server.scopes?.get(context) ?? openScope(server, args.request, context, url);
    server.scopes?.delete(context);
    return answerInScope(scope, url, () => handleDataRequest(response, args));
  };
}

function layerEntry(server: Server, module: EntryModule): EntryModule {
  const handleDocument = documentsInScope(server, module.default as unknown as HandleDocument);
  return {
    ...module,
    default: handleDocument as unknown as EntryModule["default"],
    handleError: explainingPlainContext(module.handleError),
    handleDataRequest: module.handleDataRequest && dataRequestsInScope(server, module.handleDataRequest),
  };
}

function layerRoutes(plainRoutes: Routes, leading: ServerMiddleware[]): Routes {
  const routes = guardRoutes(plainRoutes);
  for (const [id, route] of Object.entries(routes)) {
    const loader = route?.module.loader;
    if (loader) routes[id] = { ...route, module: { ...route.module, loader: watchLoader(loader) } };
  }
  const root = routes.root!;
  const middleware = [...leading, ...(root.module.middleware ?? [])] as typeof root.module.middleware;
  return { ...routes, root: { ...root, module: { ...root.module, middleware } } };
}

function createEndpointHost(routes: Routes, build: () => ServerBuild): EndpointHost {
  let handler: RequestHandler | undefined;
  return {
    routes,
    build,
    answerInProcess(request, context) {
      // Without a server, React Router answers only for prerendered pages. A query may need any route for them.
      handler ??= createRequestHandler({ ...build(), ssr: true }, isProduction() ? "production" : "development");
      return runInScope(undefined, () => handler!(request, context as never));
    },
  };
}

/**
 * Gives React Router's server build a scope for each request, opened before the root's own middleware, and wraps what
 * stands behind guards. `finished` gives the whole build with these parts in it, for fetches that stay in process.
 */
export function layerServerBuild(
  build: Pick<ServerBuild, "entry" | "routes">,
  { api, session, endpoints = [], addresses }: ServerSettings,
  finished: () => ServerBuild,
): Pick<ServerBuild, "entry" | "routes"> {
  const host = createEndpointHost(build.routes, finished);
  const callers = new WeakMap<Context, Caller>();
  const app: ServerApp = {
    api,
    session: session && ((args) => (isPrerendering() ? null : session(args))),
    handleError(error, { request, params, context }) {
      finished().entry.module.handleError?.(error, { request, params, context: context as never });
    },
    answer(request, context, caller) {
      if (addresses) checkInBundle(request, addresses, finished());
      callers.set(context, caller);
      return host.answerInProcess(request, context);
    },
  };
  const scopes = build.entry.module.handleDataRequest && new WeakMap<Context, ServerScope>();
  const server: Server = { app, build: finished, callers, scopes };
  const endpointMiddleware = endpoints.map((endpoint) => endpoint(host));
  return {
    routes: layerRoutes(build.routes, leadingMiddleware(server, endpointMiddleware)),
    entry: { module: layerEntry(server, build.entry.module) },
  };
}
