import { type ReactNode, useContext, useEffect } from "react";
import type { LinksFunction } from "react-router";
import { useHydrated } from "../../view/hydrated.ts";
import { inheritedMeta, RefreshHead, type RouteMeta } from "./head.ts";
import { RoutePage } from "./page.tsx";
import type { Route } from "./route.ts";
import { Waiting } from "./waiting.tsx";

// Until the stub has hydrated, the head must stay as the server wrote it, which was without the page's file.
let headIsOurs = false;

/** The component of a route with `clientOnly`: its stub on the server, its page after hydration. */
export function ClientOnlyPage({ route }: { route: Route }): ReactNode {
  const hydrated = useHydrated();
  const refreshHead = useContext(RefreshHead);
  useEffect(() => {
    if (!hydrated || headIsOurs) return;
    headIsOurs = true;
    refreshHead();
  }, [hydrated, refreshHead]);
  return hydrated ? <RoutePage route={route} /> : <Waiting as={route.stub} />;
}

/** The `meta` of a route with `clientOnly`. */
export function clientOnlyMeta(route: Route, meta: RouteMeta): RouteMeta {
  return (args) => (headIsOurs ? meta(args) : inheritedMeta(route, args));
}

/** The `links` of a route with `clientOnly`. */
export function clientOnlyLinks(links: LinksFunction): LinksFunction {
  return () => (headIsOurs ? links() : []);
}
