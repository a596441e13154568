/**
 * What generated modules import on the server. It is no public API, and changes in any release.
 * @internal
 * @module
 */
export { serverGuard, type ServerRule } from "../routing/access/server-guard.ts";
export { liveEndpoint } from "./live/live-endpoint.ts";
export { mutationEndpoint } from "./mutations/mutation-endpoint.ts";
export { layerServerBuild, type ServerSettings } from "./server-build.ts";
export { batchEndpoint } from "./wire/batch-endpoint.ts";
export { serverLoader } from "./wire/server-loader.ts";
export { defineServerRoute, withServerRoute } from "./wire/server-route.ts";
export { sessionLoader } from "./wire/session-route.ts";
