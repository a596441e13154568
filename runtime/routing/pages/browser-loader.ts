import type { Params } from "react-router";
import { keyOf, loadEntry, readEntry } from "../../query/router-port.ts";
import { app } from "../app.ts";
import type { GuardArgs } from "../access/browser-guard.ts";
import { copyThrown } from "../access/refusal.ts";
import { isLoaded, type Loaded, locate, type Route, routes } from "./route.ts";
import { currentVisitor } from "../access/session.ts";

/** What our loaders read of React Router's arguments. */
export interface LoaderArgs extends GuardArgs {
  params: Params;
}

// After an action, and on revalidate(), React Router's users expect new data by the time the router is idle.
function wantsNewData(): boolean {
  const state = app.router?.state;
  // A hot update revalidates too, and an edited query refreshes by itself.
  if (!state || (window as { __reactRouterHdrActive?: boolean }).__reactRouterHdrActive) return false;
  const followsWrite = [state.navigation, ...state.fetchers.values()].some(
    ({ state, formMethod = "GET" }) => state === "loading" && formMethod !== "GET",
  );
  return followsWrite || state.revalidation === "loading";
}

/** A route's `clientLoader`: it feeds the query pub, and waits only if there is nothing to show meanwhile. */
export function browserLoader({ id }: Route): (args: LoaderArgs) => Promise<Loaded> {
  return async ({ request, params, url }) => {
    // A hot update defines the route again, while the router keeps this loader.
    const route = routes.get(id)!;
    const visitor = currentVisitor();
    const loaded = await locate(route, params, url);
    const args = [loaded.$args];
    const shown: unknown = app.router?.state.loaderData[id];
    const unchanged = isLoaded(shown) && keyOf([shown.$args]) === keyOf(args);
    const renew = wantsNewData();
    await Promise.all(
      route.parts.map(async ({ query, visit }) => {
        visit?.(loaded.$args, url.href);
        const entry = readEntry(query, args);
        if (unchanged && !renew && entry?.status === "FULFILLED") return;
        const force = renew && entry?.hasPayload;
        // The page shows a failure from the cache entry, unless there is no page yet to show it.
        const settled = loadEntry(query, args, { force, signal: request.signal }).catch((thrown: unknown) => {
          // A change of visitor aborts every query, which is no failure: the route is about to be loaded again.
          if (!entry?.hasPayload && !route.pending && visitor === currentVisitor()) throw copyThrown(thrown);
        });
        if (entry?.hasPayload ? force : !route.pending) await settled;
      }),
    );
    return { ...loaded, visitor };
  };
}
