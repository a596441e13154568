import { app, pathAndSearch } from "../app.ts";
import { addressOf, type LooseParams, writeSearch } from "../links/path-to.ts";
import { pickParams } from "../pages/loader-data.ts";
import { presentAddress } from "./connection.ts";
import type { CalledRoute } from "./route-table.ts";

/** A route's own params, as text, from params that may hold numbers and those of other routes. */
export function ownParams(route: CalledRoute, params: LooseParams): Record<string, string> {
  const own = Object.entries(pickParams(route.params, params));
  return Object.fromEntries(own.map(([name, value]) => [name, String(value)]));
}

/** False for a layout that has no address, and no named child with the same params. */
export function hasKnownAddress({ path, index, via }: CalledRoute): boolean {
  return path !== undefined || !!index || !!via;
}

/**
 * An address, with the basename, at which the server finds a route with these arguments: its params, and its search.
 * A route without a known address is found only from a `page` below it.
 */
export function routeAddress(route: CalledRoute, args: object, page?: { pathname: string }): string {
  const search = Object.fromEntries(Object.entries(args).filter(([key]) => !route.params?.includes(key)));
  if (!hasKnownAddress(route)) {
    const pathname = page ? app.basename + page.pathname : presentAddress().split("?")[0]!;
    return pathAndSearch({ pathname, search: writeSearch(search) });
  }
  return app.basename + addressOf(route.via ?? route.id, args as LooseParams, { search });
}
