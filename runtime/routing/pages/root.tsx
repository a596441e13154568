import { Fragment, type ReactNode, useEffect } from "react";
import { type DataRouter, type RouterState, useMatches } from "react-router";
import { useDataRouter, useRouterView } from "../../compat/router-state.tsx";
import { onInvalidate, resetQueryPubs, setBrowserFetch } from "../../query/router-port.ts";
import type { BrowserMiddleware } from "../access/browser-guard.ts";
import { queryFetch } from "../access/query-fetch.ts";
import { guardRestoredPages } from "../access/restored-page.ts";
import { bestKnownSession, visitorListeners } from "../access/visitor.ts";
import { app, type AppSettings, inApp, revalidateQuietly, urlOf } from "../app.ts";
import { hydrateRoute, isOurLoaderData, type LoaderData } from "./loader-data.ts";
import { followRouter, noteRendered } from "./navigation.ts";
import { type RootLayout, startApp } from "./plain-root.tsx";
import { routes } from "./route.ts";
import { ShownPage } from "./shown-page.tsx";
import { countWrite } from "./writes.ts";

const hydratedData = /* @__PURE__ */ new WeakSet<LoaderData>();

// A static host gives the same file whatever the search is.
function applySearchToPrerenderedPage({ state }: DataRouter): void {
  const ignoredSearch = (data: unknown): boolean => isOurLoaderData(data) && !!data.prerendered && !!data.search;
  if (state.location.search && Object.values(state.loaderData).some(ignoredSearch)) void revalidateQuietly();
}

let lastRendered: RouterState | undefined;

// React Router's boundary keeps an error that the router has dropped, until it sees a new location or the end of a
// revalidation. It sees neither after a fetcher's action, nor when the loaders answer within one render.
function resetStuckBoundaries(router: DataRouter, state: RouterState): void {
  const { location, errors, revalidation } = lastRendered ?? state;
  lastRendered = state;
  const isStuck = location === state.location && Object.keys(errors ?? {}).some((id) => !state.errors?.[id]);
  if (!isStuck || revalidation !== "idle" || router.state.navigation.state !== "idle") return;
  const options = { replace: true, state: location.state, preventScrollReset: true, defaultShouldRevalidate: false };
  void router.navigate(inApp(location), options);
}

function startInBrowser(router: DataRouter): () => void {
  const stops = [followRouter(router), onInvalidate(countWrite)];
  if (app.session) {
    bestKnownSession().catch(() => {});
    stops.push(guardRestoredPages());
  }
  stops.push(startApp(router));
  applySearchToPrerenderedPage(router);
  return () => stops.forEach((stop) => stop());
}

function useServerEntries(state: RouterState, isStatic: boolean): void {
  for (const { id, loaderData } of useMatches()) {
    const route = routes.get(id);
    if (!route || !isOurLoaderData(loaderData) || "visitor" in loaderData) continue;
    // A server may render twice, each time from an empty cache.
    if (!isStatic && hydratedData.has(loaderData)) continue;
    if (!isStatic) hydratedData.add(loaderData);
    const url = isStatic ? undefined : urlOf({ ...state.location, ...(loaderData.prerendered && { search: "" }) });
    hydrateRoute(route, loaderData.$args, loaderData.entries, url);
  }
}

/** Stands above all that the app renders, so that the server's entries are in the cache before anything reads it. */
export function LayersRoot({ children }: { children?: ReactNode }): ReactNode {
  const { router, isStatic } = useDataRouter();
  if (!isStatic) app.router = router;
  const view = useRouterView();
  const { state } = view;
  useServerEntries(state, isStatic);
  useEffect(() => startInBrowser(router), [router]);
  useEffect(() => {
    resetStuckBoundaries(router, state);
    noteRendered(router, state.location);
  }, [router, state]);
  return <ShownPage view={view}>{children}</ShownPage>;
}

/** Applies what the config says about the whole app. */
export function configureApp(settings: AppSettings): void {
  Object.assign(app, settings);
  setBrowserFetch(queryFetch);
  visitorListeners.add(resetQueryPubs);
}

/** What the plugin adds to an app's `root.tsx`. */
export interface RootParts {
  layout: (settings: AppSettings, Layout?: RootLayout) => RootLayout;
  middleware: readonly BrowserMiddleware[];
}

/** Wraps the root route's `Layout`, so that the runtime starts with it. */
export function rootLayout(settings: AppSettings, Layout: RootLayout = Fragment): RootLayout {
  configureApp(settings);
  return function LayersLayout({ children }) {
    return (
      <LayersRoot>
        <Layout>{children}</Layout>
      </LayersRoot>
    );
  };
}
