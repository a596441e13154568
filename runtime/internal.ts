/**
 * What generated modules import. It is no public API, and changes in any release.
 * @internal
 * @module
 */
export { watchActions } from "./routing/actions.ts";
export type { AppSettings } from "./routing/app.ts";
export { browserGuard } from "./routing/browser-guard.ts";
export { browserLoader } from "./routing/browser-loader.ts";
export { allowCapture } from "./routing/capture.ts";
export { clientOnlyLinks, clientOnlyMeta, ClientOnlyPage } from "./routing/client-only-page.tsx";
export { RouteFailure } from "./routing/failure.tsx";
export { routeMeta } from "./routing/head.ts";
export type { NavRecord } from "./routing/nav-types.ts";
export { RoutePage } from "./routing/page.tsx";
export { behindGuard, middlewareBehindGuard } from "./routing/refusal.ts";
export { rootLayout } from "./routing/root.tsx";
export { defineRoute } from "./routing/route.ts";
export { readSearch } from "./routing/search.ts";
export { sessionFromServer } from "./routing/server-call.ts";
export { onServer } from "./routing/server-query.ts";
export { StreamedPage } from "./routing/streamed-page.tsx";
