import type { RouteObject } from "react-router";
import type { DataConfig, DataList } from "../../routing/data/config-types.ts";
import { toRouteObjects } from "../../routing/data/layer-routes.ts";
import { syncTabs } from "./tabs.ts";

/**
 * Route objects for `createBrowserRouter` and `createStaticHandler`, from a config or from a list of routes alone.
 * An app has one config: a later call replaces the earlier one's names and menus.
 */
export function layerRoutes(config: DataConfig | DataList): RouteObject[] {
  return toRouteObjects(config, [syncTabs]);
}
