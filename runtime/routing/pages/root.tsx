import {
  type ComponentType,
  Fragment,
  type ReactNode,
  startTransition,
  useCallback,
  useContext,
  useEffect,
  useMemo,
  useState,
} from "react";
import { type RouterState, UNSAFE_DataRouterContext, UNSAFE_DataRouterStateContext, useMatches } from "react-router";
import { setBrowserFetch } from "../../query/router-port.ts";
import { app, type AppSettings, browserFetch, inApp } from "../app.ts";
import { withSearch } from "../access/fallback.ts";
import { RefreshHead } from "./head.ts";
import { noteHydration } from "../probe.ts";
import { isLoaded, type Loaded, plant, routes } from "./route.ts";
import { readSession } from "../access/session.ts";

const planted = /* @__PURE__ */ new WeakSet<Loaded>();

// The server never sees a hash. The browser carries it over the guard's redirect, and here it rejoins `returnTo`.
function moveHashIntoReturnTo(): void {
  const { search, hash } = location;
  const returnTo = new URLSearchParams(search).get("returnTo");
  if (!hash || !returnTo || returnTo.includes("#")) return;
  void app.router?.navigate(withSearch(search, { returnTo: returnTo + hash }), { replace: true });
}

let rendered: RouterState | undefined;

// React Router's boundary keeps an error that the router has dropped, until it sees a new location or the end of a
// revalidation. It sees neither after a fetcher's action, nor when the loaders answer within one render.
function releaseBoundaries(state: RouterState): void {
  const { location, errors, revalidation } = rendered ?? state;
  rendered = state;
  const isStuck = location === state.location && Object.keys(errors ?? {}).some((id) => !state.errors?.[id]);
  if (!isStuck || revalidation !== "idle" || app.router!.state.navigation.state !== "idle") return;
  const options = { replace: true, state: location.state, preventScrollReset: true, defaultShouldRevalidate: false };
  void app.router!.navigate(inApp(location), options);
}

/** Stands above all that the app renders, so that the server's entries are in the cache before anything reads it. */
export function LayersRoot({ children }: { children?: ReactNode }): ReactNode {
  const { router, static: onServer } = useContext(UNSAFE_DataRouterContext)!;
  if (!onServer) app.router = router;
  const state = useContext(UNSAFE_DataRouterStateContext)!;
  for (const { id, loaderData } of useMatches()) {
    const route = routes.get(id);
    if (!route || !isLoaded(loaderData) || "visitor" in loaderData || (!onServer && planted.has(loaderData))) continue;
    planted.add(loaderData);
    plant(route, loaderData.$args, loaderData.seeds, onServer ? "" : location.href);
  }
  useEffect(() => {
    if (app.session) readSession().catch(() => {});
    moveHashIntoReturnTo();
    noteHydration();
  }, []);
  useEffect(() => releaseBoundaries(state), [state]);
  const [refreshes, setRefreshes] = useState(0);
  const refreshHead = useCallback(() => startTransition(() => setRefreshes((count) => count + 1)), []);
  const copy = useMemo(() => (refreshes ? { ...state, matches: [...state.matches] } : state), [state, refreshes]);
  return (
    <RefreshHead value={refreshHead}>
      <UNSAFE_DataRouterStateContext value={copy}>{children}</UNSAFE_DataRouterStateContext>
    </RefreshHead>
  );
}

/** Applies what the config says about the whole app. */
export function configureApp(settings: AppSettings): void {
  Object.assign(app, settings);
  setBrowserFetch(browserFetch);
}

/** The root route's `Layout`, which React Router puts around the app, its error page and its loading page alike. */
export function rootLayout(
  settings: AppSettings,
  Layout: ComponentType<{ children: ReactNode }> = Fragment,
): ComponentType<{ children: ReactNode }> {
  configureApp(settings);
  return function LayersLayout({ children }) {
    return (
      <LayersRoot>
        <Layout>{children}</Layout>
      </LayersRoot>
    );
  };
}
