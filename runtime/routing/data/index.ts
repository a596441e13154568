export { allowCapture } from "../../crawler/page-report.ts";
export { layerRoutes } from "../../sync/tabs/layer-routes.ts";
export type { DataConfig, DataEntry } from "./config-types.ts";
export { NamedRoute, type NamedRouteProps } from "./named-route.ts";
