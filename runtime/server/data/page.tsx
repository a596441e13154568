import type { ReactNode } from "react";
import {
  createStaticRouter,
  type DataRouteObject,
  isRouteErrorResponse,
  type StaticHandlerContext,
  StaticRouterProvider,
} from "react-router";
import { renderDocument } from "../document.ts";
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
  render: RenderPage;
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
  const headers = headersOf(found);
  // What a public parent allows a browser's cache does not hold for a private page.
  if (scope.notes.guard) headers.delete("Cache-Control");
  const hydration = hydrationExpression(found);
  return renderDocument(scope, { headers, ssr: true, isSpaMode: false }, async (handoff) => {
    const html = await host.render({
      app,
      script: `(${handoff},${hydration})`,
      request: scope.request,
      context: found,
    });
    return new Response(html, { status: found.statusCode, headers });
  });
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
