// In development, an edit on the server runs a route's module again in the browser, which refreshes its queries.
// `namedQuery` may read a route whose module has never loaded. Then the calling module is the one that runs again.
import { refreshAfterEdit } from "../../query/router-port.ts";
import { routes } from "../pages/route.ts";
import { tableRoute } from "./route-table.ts";
import { serverQuery } from "./server-query.ts";

/** A module's `import.meta.hot`. Each run of the module gets a new one, with the same `data`. */
export interface HotModule {
  data: Record<string, unknown>;
}

/** Refreshes a `.server` query if the module that names it has been replaced since it last did so. */
export function refreshIfReplaced(name: string, hot: HotModule): void {
  const key = `react-layers ${name}`;
  const runs = (hot.data[key] ??= new Set()) as Set<HotModule>;
  const isReplacement = runs.size > 0 && !runs.has(hot);
  runs.add(hot);
  if (isReplacement && !routes.has(tableRoute(name)!.id)) refreshAfterEdit(serverQuery(name).query);
}
