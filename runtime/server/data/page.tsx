import type { ReactNode } from "react";
import {
  createStaticRouter,
  type DataRouteObject,
  type EntryContext,
  isRouteErrorResponse,
  type RouterContextProvider,
  type StaticHandlerContext,
  StaticRouterProvider,
} from "react-router";
import { routes } from "../../routing/pages/route.ts";
import { NO_STORE } from "../caching/cache-headers.ts";
import { CDN_HEADERS, type RenderDocument, renderInScope } from "../document.ts";
import { isProduction } from "../environment.ts";
import type { ServerScope } from "../request-scope.ts";
import { hydrationExpression } from "./hydration.ts";

/** What a document is made from. */
export interface DataPage {
  /** The routes, to render where the browser will hydrate its `RouterProvider`. */
  app: ReactNode;
  /** The text of a script element that must run before the app's code: the data, the session and the keyed pubs. */
  script: string;
  request: Request;
  /** What the static handler found, with unexpected errors masked in production. */
  context: StaticHandlerContext;
}

/** Gives a page's HTML, as text or as a stream. */
export type RenderPage = (page: DataPage) => BodyInit | Promise<BodyInit>;

/** What rendering needs to know of the app. */
export interface PageHost {
  dataRoutes: DataRouteObject[];
  hasSession: boolean;
  render: RenderPage;
}

/** Whether a route has `roles`, or a named route above it has. */
export function isPrivate(id: string): boolean {
  return !!routes.get(id)?.access?.length;
}

// A deeper route has the last word, but every cookie is kept. What describes a loader's own body is not the page's.
function headersOf({ matches, loaderHeaders, actionHeaders }: StaticHandlerContext): Headers {
  const headers = new Headers({ "Content-Type": "text/html; charset=utf-8" });
  for (const { route } of matches) {
    for (const [name, value] of [...(loaderHeaders[route.id] ?? []), ...(actionHeaders[route.id] ?? [])]) {
      if (name === "set-cookie") headers.append(name, value);
      else if (!/^(content-(type|length|encoding)|transfer-encoding|etag)$/.test(name)) headers.set(name, value);
    }
  }
  if (matches.some(({ route }) => isPrivate(route.id))) {
    headers.set("Cache-Control", NO_STORE);
    for (const name of CDN_HEADERS) headers.delete(name);
  }
  return headers;
}

/** Logs an error that no route meant to throw, and gives what the visitor may see of it. */
export function reportError(error: unknown): unknown {
  if (isRouteErrorResponse(error)) return error;
  console.error(error);
  return isProduction() ? Object.assign(new Error("Unexpected Server Error"), { stack: undefined }) : error;
}

async function renderPage(found: StaticHandlerContext, scope: ServerScope, host: PageHost): Promise<Response> {
  const router = createStaticRouter(host.dataRoutes, found);
  const app = <StaticRouterProvider router={router} context={found} hydrate={false} />;
  const respond: RenderDocument = async (request, status, headers, { serverHandoffString: script = "" }) =>
    new Response(await host.render({ app, script, request, context: found }), { status, headers });
  // These are the parts of framework mode's context that the shared renderer reads.
  const entry = { ssr: true, serverHandoffString: hydrationExpression(found) };
  const render = renderInScope(respond, { hasSession: host.hasSession, scopeOf: () => scope });
  const routerContext = scope.context as RouterContextProvider;
  return render(scope.request, found.statusCode, headersOf(found), entry as EntryContext, routerContext);
}

/** The response for a page whose loaders have run. */
export async function answerPage(found: StaticHandlerContext, scope: ServerScope, host: PageHost): Promise<Response> {
  const shown = Object.entries(found.errors ?? {}).map(([id, error]) => [id, reportError(error)]);
  const context: StaticHandlerContext = { ...found, errors: found.errors && Object.fromEntries(shown) };
  try {
    return await renderPage(context, scope, host);
  } catch (thrown) {
    // React has no error boundaries on a server, so the page is rendered again with the error in its place.
    scope.request.signal.throwIfAborted();
    const errors = { [context._deepestRenderedBoundaryId ?? context.matches[0]!.route.id]: reportError(thrown) };
    return renderPage({ ...context, errors, statusCode: 500 }, scope, host);
  }
}
