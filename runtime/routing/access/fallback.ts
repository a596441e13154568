import { inApp } from "../app.ts";
import { addressOf, type LooseParams, writeSearch } from "../links/path-to.ts";

/** Where a refused visitor goes: an address, a named route, or "back". */
export type Fallback = "back" | (string & {}) | { name: string; params?: LooseParams };

/** Who may open a route, and where the others go. */
export interface GuardRule {
  roles: readonly string[];
  fallback?: Fallback;
}

/** The search param that marks the redirect of a signed-in visitor. A second refusal is a 403, not a loop. */
export const REFUSED = "refused";

/** The search param that asks a route's loader for just one of its queries. */
export const ONLY = "_only";

/** Adds search params to an address that may have a search and a hash already. */
export function withSearch(address: string, search: object): string {
  const [, path, query, hash] = /^([^?#]*)([^#]*)(.*)$/s.exec(address)!;
  return path! + writeSearch(search, new URLSearchParams(query)) + hash!;
}

/** What a visitor with nowhere to go gets. */
export function forbidden(): Response {
  return new Response("You may not open this page.", { status: 403, statusText: "Forbidden" });
}

/** The address, without the basename, to send a refused visitor to. With none, they get a 403. */
export function fallbackAddress(
  fallback: Fallback | undefined,
  url: URL,
  signedIn: boolean,
  previous: { pathname: string; search: string; hash: string } | undefined,
): string | undefined {
  const returnTo = inApp(url);
  if (fallback === "back") {
    // The home page is where "back" ends, so it sends nobody on.
    if (/^\/([?#]|$)/.test(returnTo)) return;
    // A sign-in page may send its visitor straight here again.
    const isSafe = previous && previous.pathname !== url.pathname && !/[?&]returnTo=/.test(previous.search);
    return isSafe ? inApp(previous) : "/";
  }
  if (!fallback || (signedIn && url.searchParams.has(REFUSED))) return;
  const address = typeof fallback === "string" ? fallback : addressOf(fallback.name, fallback.params);
  return withSearch(address, { returnTo, [REFUSED]: signedIn ? 1 : null });
}
