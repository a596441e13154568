import type { DataRouter } from "react-router";
import { redirectOf } from "../../compat/single-fetch.ts";
import type { BrowserMiddleware } from "../access/browser-guard.ts";
import { visitorNumber, reloadSession, whenVisitorKnown } from "../access/visitor.ts";
import { app, isRouterIdle, revalidateQuietly, whenRouter } from "../app.ts";
import { isOurLoaderData } from "./loader-data.ts";
import { keepUpWithRouter } from "./navigation.ts";
import { noteActionEnd } from "./writes.ts";

/**
 * Guards the open page again after a write has changed the visitor. The router does so itself after most actions, and
 * drops an action's redirect if anyone else comes first. So this waits, and steps in only if a route was left as it was.
 */
export function reguardWhenIdle(): void {
  const router: DataRouter | undefined = app.router;
  if (!router) return;
  const isOld = (data: unknown): boolean => isOurLoaderData(data) && (data.visitor ?? 0) !== visitorNumber();
  const reguard = (): void => {
    if (Object.values(router.state.loaderData).some(isOld)) void revalidateQuietly();
  };
  if (isRouterIdle(router)) reguard();
  else whenRouter(router, () => isRouterIdle(router), reguard);
}

// The session is not waited for here: it travels with whatever the router loads next.
function afterAction(results: unknown[], setsNoCookie: boolean): void {
  noteActionEnd(results.some(redirectOf));
  // The router changes no state after an action that a navigation has superseded.
  setTimeout(keepUpWithRouter);
  if (app.session) void reloadSession({ reguard: reguardWhenIdle, isPrecaution: setsNoCookie });
}

/** Runs an action in data mode. It may have changed anything, the visitor too. */
export async function runAction<Result>(action: () => Result | Promise<Result>): Promise<Result> {
  let outcome: unknown;
  try {
    return (outcome = await action()) as Result;
  } catch (thrown) {
    throw (outcome = thrown);
  } finally {
    afterAction([outcome], false);
    // Nothing in data mode could carry the session, or hold a navigation until it is known.
    await whenVisitorKnown();
  }
}

/** The root's first `clientMiddleware`, which does the same in framework mode. */
export const watchActions: BrowserMiddleware = async ({ request }, next) => {
  const carrier = app.sessionCarrier;
  if (request.method === "GET") {
    const results = await (carrier ? carrier.duringLoaders(request, next) : next());
    await whenVisitorKnown();
    return results;
  }
  let setsNoCookie = false;
  let results: Awaited<ReturnType<typeof next>> = {};
  try {
    return (results = await (carrier ? carrier.duringAction(request, next, () => (setsNoCookie = true)) : next()));
  } finally {
    afterAction(
      Object.values(results).map(({ result }) => result),
      setsNoCookie,
    );
  }
};
