/**
 * What generated modules import on the server. It is no public API, and changes in any release.
 * @internal
 * @module
 */
export { serverGuard } from "../routing/access/server-guard.ts";
export { layerServerBuild, type ServerSettings } from "./server-build.ts";
export { serverLoader } from "./server-loader.ts";
export { sessionHeaders, sessionLoader } from "./session-route.ts";
