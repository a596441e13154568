// The start that every app has. With only plain routes and no session it is the whole root; root.tsx adds the rest.
import { type ComponentType, Fragment, type ReactNode, useEffect } from "react";
import type { DataRouter } from "react-router";
import { useDataRouter } from "../../compat/router-state.tsx";
import { setBrowserFetch } from "../../query/router-port.ts";
import { app, appFetch, type AppSettings } from "../app.ts";
import { withSearch } from "../links/path-to.ts";
import { noteHydration } from "../probe.ts";

/** The root route's `Layout`, which React Router puts around the app, its error page and its loading page alike. */
export type RootLayout = ComponentType<{ children: ReactNode }>;

// The server never sees a hash. The browser carries it over the guard's redirect, and here it rejoins `returnTo`.
function moveHashIntoReturnTo(router: DataRouter): void {
  const { search, hash } = location;
  const returnTo = new URLSearchParams(search).get("returnTo");
  if (!hash || !returnTo || returnTo.includes("#")) return;
  void router.navigate(withSearch(search, { returnTo: returnTo + hash }), { replace: true });
}

/** Starts what waits for React to take over the page. Returns a function that stops it. */
export function startApp(router: DataRouter): () => void {
  const stops = (app.extensions ?? []).map((start) => start(router));
  moveHashIntoReturnTo(router);
  noteHydration();
  return () => stops.forEach((stop) => stop());
}

/** `rootLayout` for a config that has no named route and no session. It brings in neither the cache nor the guards. */
export function plainRootLayout(settings: AppSettings, Layout: RootLayout = Fragment): RootLayout {
  Object.assign(app, settings);
  setBrowserFetch(appFetch);
  return function LayersLayout({ children }) {
    const { router, isStatic } = useDataRouter();
    if (!isStatic) app.router = router;
    useEffect(() => startApp(router), [router]);
    return <Layout>{children}</Layout>;
  };
}
