import {
  type DataRouter,
  type DataStrategyResult,
  type MiddlewareFunction,
  type Params,
  type Path,
  redirect,
  replace,
} from "react-router";
import { isRedirecting } from "../../compat/router-state.tsx";
import { redirectOf } from "../../compat/single-fetch.ts";
import { app, whenRouter } from "../app.ts";
import { noteRefusal } from "../probe.ts";
import { fallbackAddress, forbidden, REFUSED } from "./fallback.ts";
import { copyThrown, recordRefusal } from "./refusal.ts";
import { admits, type GuardRule } from "./rules.ts";
import { bestKnownSession, confirmedSession, isVisitorInDoubt, knownSession } from "./visitor.ts";

/** Middleware that runs in the browser. */
export type BrowserMiddleware = MiddlewareFunction<Record<string, DataStrategyResult>>;

/** What guards and loaders read of React Router's arguments. */
export interface GuardArgs {
  request: Request;
  url: URL;
  params: Params;
}

// The history entry from which a signed-in visitor was last sent to a fallback.
let sentFrom: string | undefined;

// The fallback has sent the visitor straight back, before any page could show.
function hasBounced(): boolean {
  const state = app.router?.state;
  return !!state && isRedirecting(state) && sentFrom === state.location.key;
}

// A fetcher's address is no page to come back to, and its visitor is "back" already.
function isFetcherAddress(url: URL): boolean {
  const state = app.router?.state;
  const isAt = (page?: Path): boolean => !!page && new URL(page.pathname, url).pathname === url.pathname;
  return !!state?.initialized && !isAt(state.location) && !isAt(state.navigation.location);
}

/** What to throw at a visitor whom the browser refuses. `held` is their roles, if they are signed in. */
export function refuseInBrowser(rule: GuardRule, { url, params }: GuardArgs, held?: readonly string[]): Response {
  const state = app.router?.state;
  const isBack = rule.fallback === "back";
  const ofFetcher = isFetcherAddress(url);
  const comesFromFallback = !isBack && new URLSearchParams(state?.location.search).has(REFUSED);
  const stays = (held && (hasBounced() || comesFromFallback)) || (ofFetcher && isBack);
  const previous = state?.initialized ? state.location : undefined;
  const visit = { url: ofFetcher ? new URL(location.href) : url, params, signedIn: !!held, previous };
  const address = stays ? undefined : fallbackAddress(rule.fallback, visit);
  noteRefusal(rule, url, held, address);
  if (!address) return forbidden();
  sentFrom = held && state?.location.key;
  // A refused address that stayed in the history would trap the Back button.
  return (isBack || url.pathname === location.pathname ? replace : redirect)(address);
}

/** What a loader throws for a failure. The server's second refusal in a row becomes a 403, as the browser's does. */
export function withoutRefusalLoop(thrown: unknown): unknown {
  const target = redirectOf(thrown)?.location;
  if (!target || !new URL(target, location.href).searchParams.has(REFUSED)) return copyThrown(thrown);
  if (hasBounced()) return forbidden();
  sentFrom = app.router?.state.location.key;
  return thrown;
}

function isSubmitting({ state }: DataRouter): boolean {
  return [...state.fetchers.values()].some((fetcher) => fetcher.state === "submitting");
}

/** Resolves if the session admits the visitor, and else throws their redirect or error. */
export async function checkInBrowser(rule: GuardRule, args: GuardArgs): Promise<void> {
  const { router } = app;
  const mustWait = isVisitorInDoubt() || knownSession() === undefined;
  if (admits([rule], (mustWait ? await bestKnownSession() : knownSession())?.roles)) return;
  // They may be signing in at this moment, or have done so in another tab. An action ends by asking the session.
  const waitsForAction = !!router && args.request.method === "GET" && isSubmitting(router);
  if (waitsForAction) await new Promise<void>((resolve) => whenRouter(router, () => !isSubmitting(router), resolve));
  const session = await confirmedSession(!mustWait && !waitsForAction);
  args.request.signal.throwIfAborted();
  if (!admits([rule], session?.roles)) throw refuseInBrowser(rule, args, session?.roles);
}

/** The `clientMiddleware` of a generated private route. All that stands behind it is wrapped by `behindGuard`. */
export function browserGuard(routeId: string, rule: GuardRule): BrowserMiddleware {
  return async (args, next) => {
    // While the session is on its way, plain server loaders need not wait for it: the server guards them itself.
    const goesAhead = args.request.method === "GET" && isVisitorInDoubt();
    const decision = recordRefusal(args, () => checkInBrowser(rule, args));
    if (!goesAhead) await decision;
    const [refusal, results] = await Promise.all([decision, next()]);
    return refusal ? { ...results, [routeId]: { type: "error", result: copyThrown(refusal.thrown) } } : results;
  };
}
