export { allowCapture } from "../../crawler/page-report.ts";
export type { DataConfig, DataEntry } from "./config-types.ts";
export { layerRoutes } from "./layer-routes.ts";
export { NamedRoute, type NamedRouteProps } from "./named-route.ts";
