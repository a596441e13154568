import type { DataRouter } from "react-router";
import { outdateQuery } from "../../query/router-port.ts";
import { app, whenRouter } from "../app.ts";
import type { BrowserMiddleware } from "../access/browser-guard.ts";
import { isLoaded, routes } from "./route.ts";
import { askSession, currentVisitor } from "../access/session.ts";

// The router guards the page again after most actions, and drops an action's redirect if anyone else does so first.
// So wait for it, and step in only if it left a route that was loaded for the previous visitor.
function reguardWhenIdle(router: DataRouter): void {
  const isIdle = (): boolean =>
    [router.state.navigation, ...router.state.fetchers.values()].every(({ state }) => state === "idle");
  const reguard = (): void => {
    const isOld = (data: unknown): boolean => isLoaded(data) && (data.visitor ?? 0) !== currentVisitor();
    if (Object.values(router.state.loaderData).some(isOld)) void router.revalidate();
  };
  if (isIdle()) reguard();
  else whenRouter(router, isIdle, reguard);
}

/** Runs an action. It may have changed anything, so afterwards the routes' data is stale and the session is asked. */
export async function runAction<Result>(action: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await action();
  } finally {
    for (const route of routes.values()) for (const { query } of route.parts) outdateQuery(query);
    if (app.session) await askSession(() => app.router && reguardWhenIdle(app.router)).catch(() => {});
  }
}

/** The root's first `clientMiddleware`. */
export const watchActions: BrowserMiddleware = ({ request }, next) =>
  request.method === "GET" ? next() : runAction(next);
