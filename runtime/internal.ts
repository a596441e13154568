/**
 * What generated modules import. It is no public API, and changes in any release.
 * @internal
 * @module
 */
export { allowCapture } from "./crawler/page-report.ts";
export type { RulesRecord } from "./routing/access/app-rules.ts";
export { browserGuard } from "./routing/access/browser-guard.ts";
export { behindGuard, middlewareBehindGuard } from "./routing/access/refusal.ts";
export type { AppSettings } from "./routing/app.ts";
export { preloadSearchReader, readSearch } from "./routing/forms/search.ts";
export type { NavRecord } from "./routing/menus/nav-types.ts";
export { watchActions } from "./routing/pages/actions.ts";
export { browserLoader, routeRevalidation } from "./routing/pages/browser-loader.ts";
export { clientOnlyLinks, clientOnlyMeta, ClientOnlyPage } from "./routing/pages/client-only-page.tsx";
export { RouteFailure } from "./routing/pages/failure.tsx";
export { routeMeta } from "./routing/pages/head.ts";
export { RoutePage } from "./routing/pages/page.tsx";
export { plainRootLayout } from "./routing/pages/plain-root.tsx";
export { rootLayout, type RootParts } from "./routing/pages/root.tsx";
export { defineRoute } from "./routing/pages/route.ts";
export { StreamedPage } from "./routing/pages/streamed-page.tsx";
export { behindAllow, middlewareBehindAllow, routeVerdicts } from "./routing/remote/allow-guard.ts";
export { serverEntries } from "./routing/remote/request-ahead.ts";
export type { TableRoute } from "./routing/remote/route-table.ts";
export { onServer } from "./routing/remote/server-query.ts";
export { sessionCarrier, sessionFromServer } from "./routing/remote/server-session.ts";
export { useVerdicts } from "./routing/remote/use-verdicts.ts";
export { liveRoutes } from "./sync/live/live.ts";
export { syncTabsOnDemand } from "./sync/tabs/on-demand.ts";
export { syncTabs } from "./sync/tabs/tabs.ts";
