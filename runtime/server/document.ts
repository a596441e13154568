import type { EntryContext, RouterContextProvider } from "react-router";
import type { BaseSession } from "../routing/access/session.ts";
import { isPrerendering } from "./environment.ts";
import { handoffExpression } from "./handoff.ts";
import { runInScope, type ServerScope } from "./request-scope.ts";

/** The default export of `entry.server`. */
export type RenderDocument = (
  request: Request,
  status: number,
  headers: Headers,
  routerContext: EntryContext,
  context: RouterContextProvider,
) => Response | Promise<Response>;

/** Headers that tell only a CDN how to cache. */
export const CDN_HEADERS = ["CDN-Cache-Control", "Surrogate-Control"];

/** What the document renderer needs to know of the app. */
export interface DocumentHost {
  hasSession: boolean;
  scopeOf: (request: Request, context: RouterContextProvider) => ServerScope;
}

/** The visitor of a page, or undefined if the session function failed: a public page then renders for a guest. */
export function visitorOf(scope: ServerScope): Promise<BaseSession | null | undefined> {
  return scope.session().catch((thrown: unknown) => {
    if (!(thrown instanceof Response) && !scope.request.signal.aborted) console.error(thrown);
    return undefined;
  });
}

/** Keeps a response out of shared caches, and leaves what it says to the browser's own. */
export function keepFromSharedCaches(headers: Headers): void {
  const rest = (headers.get("Cache-Control") ?? "").split(",").map((directive) => directive.trim());
  const kept = rest.filter((directive) => directive && !/^(public|private|s-maxage)/i.test(directive));
  headers.set("Cache-Control", ["private", ...kept].join(", "));
  for (const name of CDN_HEADERS) headers.delete(name);
}

function mayBeShared(headers: Headers): boolean {
  const control = headers.get("Cache-Control") ?? "";
  const isPublic = /public|max-?age/i.test(control) && !/private/i.test(control);
  return isPublic || CDN_HEADERS.some((name) => headers.has(name));
}

/** Wraps an app's renderer, so that every page, a 404 too, renders in its request's scope and knows its visitor. */
export function renderInScope(render: RenderDocument, host: DocumentHost): RenderDocument {
  return async (request, status, headers, routerContext, context) => {
    const outer = host.scopeOf(request, context);
    const hasVisitor = routerContext.ssr && !isPrerendering();
    const visitor = hasVisitor && host.hasSession ? await visitorOf(outer) : undefined;
    if (visitor) outer.notes.personal = true;
    const mayReachOthers = visitor === undefined || (!visitor && mayBeShared(headers));
    const guest = host.hasSession && !routerContext.isSpaMode && mayReachOthers;
    // The page starts from an empty cache and gets what the browser gets, so both render the same.
    const scope = { ...outer, queries: new Map(), visitor: guest ? undefined : visitor };
    return runInScope(scope, () => {
      const handoff = handoffExpression(scope, { session: scope.visitor, guest });
      const serverHandoffString = `(${handoff},${routerContext.serverHandoffString})`;
      return render(request, status, headers, { ...routerContext, serverHandoffString }, context);
    });
  };
}
