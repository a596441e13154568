import type { BaseSession } from "../routing/access/session-types.ts";
import { invitesReuse } from "./caching/cache-headers.ts";
import { isPrerendering } from "./environment.ts";
import { handoffExpression } from "./handoff.ts";
import { runInScope, type ServerScope } from "./request-scope.ts";
import { sendableSession } from "./sendable-session.ts";

/** What is known of a document before it renders. */
export interface DocumentPlan {
  /** The headers that its routes ask for. */
  headers: Headers;
  /** Whether the app has a server. Without one, the document is a file for everybody. */
  ssr: boolean;
  /** Whether it is the empty shell that an app without a server starts from. */
  isSpaMode: boolean;
}

/** The visitor of a page, or undefined if the session function failed: a public page then renders for a guest. */
export function visitorOf(scope: ServerScope): Promise<BaseSession | null | undefined> {
  return scope.session().catch((thrown: unknown) => {
    if (!(thrown instanceof Response) && !scope.request.signal.aborted) console.error(thrown);
    return undefined;
  });
}

/**
 * Renders a document in a scope that knows its visitor. `render` gets the JavaScript expression that hands the session
 * and the keyed pubs to the browser.
 */
export async function renderDocument(
  requestScope: ServerScope,
  { headers, ssr, isSpaMode }: DocumentPlan,
  render: (handoff: string) => Response | Promise<Response>,
): Promise<Response> {
  const { hasSession } = requestScope;
  const visitor = hasSession && ssr && !isPrerendering() ? await visitorOf(requestScope) : undefined;
  const mayReachOthers = visitor === undefined || (visitor === null && invitesReuse(headers));
  const guest = hasSession && !isSpaMode && mayReachOthers;
  const session = visitor === undefined || guest ? undefined : sendableSession(visitor);
  // The page starts from an empty cache and gets what the browser gets, so both render the same.
  const scope = { ...requestScope, queries: new Map(), visitor: session };
  return runInScope(scope, () => render(handoffExpression(scope, { session, guest })));
}
