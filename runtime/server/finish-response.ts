import { REFUSED } from "../routing/access/fallback.ts";
import { isRedirect } from "../routing/access/refusal.ts";
import { withSearch } from "../routing/links/path-to.ts";
import { actedForVisitor, applyCachePolicy } from "./caching/cache-policy.ts";
import { noteVary } from "./caching/response-notes.ts";
import { editHeaders } from "./edit-headers.ts";
import type { ServerScope } from "./request-scope.ts";

// They come first, so that the route's own cookies win.
function addCookies(headers: Headers, gathered: readonly string[]): void {
  const cookies = new Set([...gathered, ...headers.getSetCookie()]);
  headers.delete("Set-Cookie");
  for (const cookie of cookies) headers.append("Set-Cookie", cookie);
}

// A sign-in page that sends signed-in visitors straight back passes the mark on, so the guard ends the loop.
function bouncesRefusedVisitor(response: Response, request: Request, url: URL): boolean {
  return isRedirect(response) && request.method === "GET" && url.searchParams.has(REFUSED);
}

/**
 * A response's last step, which neither a route's headers nor middleware can undo. It adds the cookies that the request
 * gathered, and says what caches may do.
 */
export function finishResponse(response: Response, scope: ServerScope, url: URL): Response {
  const { notes, unnotedRequest: request, caller } = scope;
  if (caller && actedForVisitor(notes)) caller.notes.personal = true;
  // No page is rendered for a 304, so nothing has read the session. Yet its `Vary` replaces that of the stored page.
  if (response.status === 304 && scope.hasSession && response.headers.has("Vary")) noteVary(notes, "Cookie");
  const bounces = bouncesRefusedVisitor(response, request, url);
  return editHeaders(response, (headers) => {
    if (notes.cookies.length) addCookies(headers, notes.cookies);
    if (bounces) headers.set("Location", withSearch(headers.get("Location")!, { [REFUSED]: 1 }));
    applyCachePolicy(headers, notes, request, url);
  });
}
