/**
 * What generated modules import. It is no public API, and changes in any release.
 * @internal
 * @module
 */
export { watchActions } from "./routing/pages/actions.ts";
export type { AppSettings } from "./routing/app.ts";
export { browserGuard } from "./routing/access/browser-guard.ts";
export { browserLoader } from "./routing/pages/browser-loader.ts";
export { allowCapture } from "./crawler/page-report.ts";
export { clientOnlyLinks, clientOnlyMeta, ClientOnlyPage } from "./routing/pages/client-only-page.tsx";
export { RouteFailure } from "./routing/pages/failure.tsx";
export { routeMeta } from "./routing/pages/head.ts";
export type { NavRecord } from "./routing/menus/nav-types.ts";
export { RoutePage } from "./routing/pages/page.tsx";
export { behindGuard, middlewareBehindGuard } from "./routing/access/refusal.ts";
export { rootLayout } from "./routing/pages/root.tsx";
export { defineRoute } from "./routing/pages/route.ts";
export { readSearch } from "./routing/forms/search.ts";
export { sessionFromServer } from "./wire/server-call.ts";
export { onServer } from "./routing/pages/server-query.ts";
export { StreamedPage } from "./routing/pages/streamed-page.tsx";
