import { useMemo } from "react";
import { useRouteLoaderData } from "react-router";
import { useEntries } from "../../query/router-port.ts";
import type { RouteData, RouteName } from "../route-types.ts";
import { isOurLoaderData } from "./loader-data.ts";
import { joinPayloads, routes } from "./route.ts";

/** The live `data` of an open route, for any component below it. */
export function usePageData<Name extends RouteName>(name: Name): RouteData<Name> {
  const loaderData: unknown = useRouteLoaderData(name);
  const queries = routes.get(name)?.queries;
  if (!queries?.length || !isOurLoaderData(loaderData)) {
    const fix = "Call it below that route, or read the query anywhere with namedQuery.";
    throw new Error(`usePageData("${name}"): no route of this name is open with a query. ${fix}`);
  }
  const wanted = queries.map(({ query }) => ({ query, args: [loaderData.$args] }));
  const entries = useEntries(wanted, { passive: true });
  // A map of queries gives a new object only when one of its entries has changed.
  return useMemo(() => {
    const payloads = entries.map(({ payload }) => payload);
    return joinPayloads(queries, payloads) as RouteData<Name>;
  }, [queries, entries]);
}
