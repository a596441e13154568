import { type Params, type Path, redirect } from "react-router";
import { FALLBACK_HEADER } from "../../wire/format.ts";
import { inApp } from "../app.ts";
import { addressOf, withSearch } from "../links/path-to.ts";
import type { Fallback } from "./rules.ts";

/** The search param that marks the redirect of a signed-in visitor. A second refusal is a 403, not a loop. */
export const REFUSED = "refused";

/** What decides where a refused visitor goes. */
export interface RefusedVisit {
  /** The page that they wanted, or that they were on. */
  url: URL;
  /** The params of the refused address, which a fallback by name inherits. */
  params: Params;
  signedIn: boolean;
  /** The page that they came from, if it is known and inside the app. */
  previous?: Path;
}

/** What a visitor with nowhere to go gets. */
export function forbidden(): Response {
  return new Response("You may not open this page.", { status: 403, statusText: "Forbidden" });
}

/** What a query's `fetch` throws if a guard has refused it: following the redirect would give it the sign-in page. */
export function refusalIn({ headers }: Response): Response | undefined {
  const fallback = headers.get(FALLBACK_HEADER);
  return fallback ? redirect(fallback, { headers: { [FALLBACK_HEADER]: fallback } }) : undefined;
}

function backAddress({ url, previous }: RefusedVisit): string | undefined {
  // The home page is where "back" ends, so it sends nobody on.
  if (/^\/([?#]|$)/.test(inApp(url))) return;
  // A sign-in page may send its visitor straight here again.
  const isSafe = previous && previous.pathname !== url.pathname && !/[?&]returnTo=/.test(previous.search);
  return isSafe ? inApp(previous) : "/";
}

/** The address, without the basename, to send a refused visitor to. With none, they get a 403. */
export function fallbackAddress(fallback: Fallback | undefined, visit: RefusedVisit): string | undefined {
  const { url, params, signedIn } = visit;
  if (fallback === "back") return backAddress(visit);
  if (!fallback || (signedIn && url.searchParams.has(REFUSED))) return;
  // What a splat has matched means nothing to another route.
  const inherited = { ...params, "*": undefined };
  const address =
    typeof fallback === "string" ? fallback : addressOf(fallback.name, { ...inherited, ...fallback.params });
  return withSearch(address, { returnTo: inApp(url), [REFUSED]: signedIn ? 1 : null });
}
