import { type DataStrategyResult, type MiddlewareFunction, redirect, replace } from "react-router";
import { runningActions } from "./actions.ts";
import { app } from "./app.ts";
import { fallbackAddress, forbidden, type GuardRule, REFUSED } from "./fallback.ts";
import { noteRefusal } from "./probe.ts";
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
  const { fallback } = rule;
  const signedIn = !!held;
  const state = app.router?.state;
  const from = state?.location;
  const redirected = state?.navigation.location?.state?._isRedirect;
  const bounced = (redirected && sentFrom === from?.key) || new URLSearchParams(from?.search).has(REFUSED);
  const loops = signedIn && bounced && fallback !== "back";
  const address = loops ? undefined : fallbackAddress(fallback, url, signedIn, state?.initialized ? from : undefined);
  noteRefusal(rule, url, held, address);
  if (!address) return forbidden();
  sentFrom = signedIn ? from?.key : undefined;
  // A refused address that stayed in the history would trap the Back button.
  return (fallback === "back" || url.pathname === location.pathname ? replace : redirect)(address);
}

/** Resolves if the session admits the visitor, and else throws their redirect or error. */
export async function checkInBrowser(rule: GuardRule, { request, url }: GuardArgs): Promise<void> {
  const mayBeOld = isSessionSettled();
  let session = await readSession();
  if (!admits([rule.roles], session?.roles)) {
    // They may be signing in at this moment, or have done so in another tab.
    const actions = request.method === "GET" ? [...runningActions] : [];
    await Promise.allSettled(actions);
    session = await (mayBeOld && !actions.length ? askSession() : readSession());
    if (!admits([rule.roles], session?.roles)) throw refuseInBrowser(rule, url, session?.roles);
  }
}

/** The `clientMiddleware` of a generated private route. All that stands behind it is wrapped by `behindGuard`. */
export function browserGuard(routeId: string, rule: GuardRule): BrowserMiddleware {
  return async (args, next) => {
    const refusal = await recordRefusal(args, () => checkInBrowser(rule, args));
    const results = await next();
    return refusal ? { ...results, [routeId]: { type: "error", result: copyThrown(refusal[0]) } } : results;
  };
}
