import { type DataStrategyResult, type MiddlewareFunction, type Path, redirect, replace } from "react-router";
import { app, whenRouter } from "../app.ts";
import { fallbackAddress, forbidden, type GuardRule, REFUSED } from "./fallback.ts";
import { noteRefusal } from "../probe.ts";
import { copyThrown, recordRefusal } from "./refusal.ts";
import { admits, askSession, isSessionSettled, readSession } from "./session.ts";

/** Middleware that runs in the browser. */
export type BrowserMiddleware = MiddlewareFunction<Record<string, DataStrategyResult>>;

/** What a guard needs to know of a navigation. */
export interface GuardArgs {
  request: Request;
  url: URL;
}

// The history entry from which a signed-in visitor was last sent to a fallback.
let sentFrom: string | undefined;

/** What to throw at a visitor whom the browser refuses. `held` is their roles, if they are signed in. */
export function refuseInBrowser(rule: GuardRule, url: URL, held: readonly string[] | undefined): Response {
  const { location: from, navigation, initialized } = app.router?.state ?? {};
  const isBack = rule.fallback === "back";
  // A fetcher's address is no page to come back to, and its visitor is "back" already.
  const isHere = (page?: Path): boolean => !!page && new URL(page.pathname, url).pathname === url.pathname;
  const ofFetcher = initialized && !isHere(from) && !isHere(navigation!.location);
  const bounced =
    (navigation?.location?.state?._isRedirect && sentFrom === from?.key) ||
    (!isBack && new URLSearchParams(from?.search).has(REFUSED));
  const page = ofFetcher ? new URL(location.href) : url;
  const stays = (held && bounced) || (ofFetcher && isBack);
  const address = stays ? undefined : fallbackAddress(rule.fallback, page, !!held, initialized ? from : undefined);
  noteRefusal(rule, url, held, address);
  if (!address) return forbidden();
  sentFrom = held && from?.key;
  // A refused address that stayed in the history would trap the Back button.
  return (isBack || url.pathname === location.pathname ? replace : redirect)(address);
}

/** Resolves if the session admits the visitor, and else throws their redirect or error. */
export async function checkInBrowser(rule: GuardRule, { request, url }: GuardArgs): Promise<void> {
  const mayBeOld = isSessionSettled();
  if (admits([rule.roles], (await readSession())?.roles)) return;
  // They may be signing in at this moment, or have done so in another tab. An action ends by asking the session.
  const { router } = app;
  const isQuiet = (): boolean => ![...router!.state.fetchers.values()].some(({ state }) => state === "submitting");
  const waits = router && request.method === "GET" && !isQuiet();
  if (waits) await new Promise<void>((resolve) => whenRouter(router, isQuiet, resolve));
  const session = await (mayBeOld && !waits ? askSession() : readSession());
  request.signal.throwIfAborted();
  if (!admits([rule.roles], session?.roles)) throw refuseInBrowser(rule, url, session?.roles);
}

/** The `clientMiddleware` of a generated private route. All that stands behind it is wrapped by `behindGuard`. */
export function browserGuard(routeId: string, rule: GuardRule): BrowserMiddleware {
  return async (args, next) => {
    const refusal = await recordRefusal(args, () => checkInBrowser(rule, args));
    const results = await next();
    return refusal ? { ...results, [routeId]: { type: "error", result: copyThrown(refusal[0]) } } : results;
  };
}
