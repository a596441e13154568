// Follows the router, to start what a navigation will need as soon as it is known.
import { type DataRouter, type Location, matchRoutes } from "react-router";
import { preloadRouteCode } from "../../compat/browser-manifest.ts";
import { refreshOutdated } from "../../query/router-port.ts";
import { whenVisitorKnown } from "../access/visitor.ts";
import { app, isRouterIdle, openPage, pathAndSearch, urlOf } from "../app.ts";
import { routes } from "./route.ts";
import { commitAction } from "./writes.ts";

// The navigation whose entries have been asked for.
let requestedFor: Location | undefined;
// The page that a write is redirecting from.
let leaving: Location | undefined;
let prefetches = 0;

function preloadCode(router: DataRouter, location: Location): void {
  for (const { route } of matchRoutes(router.routes, location, router.basename) ?? []) preloadRouteCode(route.id);
}

function dropUntakenIfIdle(): void {
  if (!prefetches && app.router && isRouterIdle(app.router)) app.serverEntries?.dropUntaken();
}

/** Asks for an address's entries, and keeps the answers until `load` has had its chance to take them. */
export async function prefetchWith(url: URL, load: () => Promise<void>): Promise<void> {
  prefetches++;
  app.serverEntries?.requestAhead(url);
  await load().catch(() => {});
  prefetches--;
  // What a refused prefetch has asked for must not answer a click that comes much later.
  dropUntakenIfIdle();
}

// Waits for each `allow` that guards a browser query of the open page. A refusal takes that page's entries out of use.
function recheckAllowOnOpenPage(): Promise<void>[] {
  return (app.router?.state.matches ?? []).flatMap(({ route: { id }, params }) => {
    const route = routes.get(id);
    if (!route?.verdicts || route.queries.every(({ isRemote }) => isRemote)) return [];
    return route.verdicts.whenAllowed({ request: new Request(openPage()), url: openPage(), params });
  });
}

/** Refreshes the outdated entries that are in use, and resolves when they have come. */
export async function refreshOpenPage(): Promise<void> {
  leaving = undefined;
  app.serverEntries?.requestOutdated();
  // No query of a private page may run for a visitor who has just signed out. The server sees to that for its own.
  await whenVisitorKnown();
  // Nor for one whom the write has cost their access.
  const verdicts = recheckAllowOnOpenPage();
  if (verdicts.length) await Promise.allSettled(verdicts);
  const refreshed = refreshOutdated();
  dropUntakenIfIdle();
  await refreshed;
}

/** Puts `refreshOpenPage` off until a redirect is over. The page that it leaves may show a record that is gone. */
export function refreshAfterRedirect(): void {
  leaving = app.router?.state.location;
}

/** Brings the cache in line with the router's state. Calling it again for the same state does nothing. */
export function keepUpWithRouter(): void {
  const moment = commitAction();
  const { router } = app;
  if (!router) return;
  const { navigation } = router.state;
  const destination = navigation.state === "loading" ? navigation.location : undefined;
  if (destination) preloadCode(router, destination);
  // After a failed action the router goes through "loading", but runs no loader.
  const willLoad = moment === "now" || (moment !== "when next needed" && destination && destination !== requestedFor);
  if (willLoad) app.serverEntries?.requestAhead(destination ? urlOf(destination) : openPage());
  requestedFor = destination;
  if (moment === "after redirect") refreshAfterRedirect();
  const returnsToSamePage = leaving && destination && pathAndSearch(destination) === pathAndSearch(leaving);
  if (moment === "now" || returnsToSamePage) void refreshOpenPage();
}

/** Starts to follow the router. Returns a function that stops it. */
export function followRouter(router: DataRouter): () => void {
  if (!router.state.initialized) preloadCode(router, router.state.location);
  keepUpWithRouter();
  return router.subscribe(keepUpWithRouter);
}

/** React has shown the page at this location, so the entries in use are that page's. */
export function noteRendered(router: DataRouter, shown: Location): void {
  if (shown !== router.state.location) return;
  if (leaving && (shown !== leaving || isRouterIdle(router))) void refreshOpenPage();
  else dropUntakenIfIdle();
}
