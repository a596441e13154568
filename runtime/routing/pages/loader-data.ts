import type { Params } from "react-router";
import { hydrate, keyOf } from "../../query/router-port.ts";
import type { Failure, ServerEntry } from "../../wire/format.ts";
import { app } from "../app.ts";
import type { Search } from "../forms/search.ts";
import type { Route, RouteQuery } from "./route.ts";

/** The server's entries for one route, by the names of their queries. */
export type EntriesByName = Record<string, ServerEntry>;

/** What our loaders give React Router: which cache entries the page shows, not a copy of them. */
export interface LoaderData {
  /** The argument of the route's queries. */
  $args: object;
  search?: Search;
  /** The visitor that it was loaded for. Absent from the server's answer, which is for the first. */
  visitor?: number;
  entries?: EntriesByName;
  /** With `stream`: the entries or the failure, when they come. */
  late?: Promise<{ entries: EntriesByName } | Failure>;
  /** It was made during the build, for an address without a search. */
  prerendered?: boolean;
}

/** One of the cache entries that a route needs. */
export interface RouteEntry extends RouteQuery {
  args: object;
}

/** The search of a route without a schema. */
export const NO_SEARCH: Search = {};

/** Whether loader data is ours. */
export function isOurLoaderData(loaderData: unknown): loaderData is LoaderData {
  return !!(loaderData as LoaderData | undefined)?.$args;
}

/** Those of the params that have one of these names. The params of routes further down stay out of a cache key. */
export function pickParams(names: readonly string[] = [], params: object): Record<string, string> {
  return Object.fromEntries(Object.entries(params).filter(([name, value]) => names.includes(name) && value != null));
}

/** Works out the argument of a route's queries from an address. */
export async function readAddress(
  route: Pick<Route, "params" | "search">,
  params: Params,
  url: URL,
): Promise<LoaderData> {
  const search = await route.search?.read(route.search.schema, url.searchParams);
  return { $args: { ...search, ...pickParams(route.params, params) }, ...(search && { search }) };
}

/** The entries that a route needs: those of its queries, and then its verdicts, which depend on params alone. */
export function entriesOf({ queries, verdicts, params }: Route, args: object): RouteEntry[] {
  const own = queries.map((query) => ({ ...query, args }));
  return verdicts ? [...own, ...verdicts.all.map((query) => ({ ...query, args: pickParams(params, args) }))] : own;
}

/** Whether the route is open with these very arguments. */
export function isOpenWith(routeId: string, args: object): boolean {
  const open: unknown = app.router?.state.loaderData[routeId];
  return isOurLoaderData(open) && keyOf([open.$args]) === keyOf([args]);
}

/** Puts the server's entries into the cache. In the browser, `url` is the address that they are for. */
export function hydrateRoute(route: Route, $args: object, entries: EntriesByName = {}, url?: URL): void {
  for (const { name, query, args, setAddress } of entriesOf(route, $args)) {
    const entry = Object.hasOwn(entries, name) ? entries[name] : undefined;
    if (url) setAddress?.(args, url, entry);
    if (entry) hydrate(query, [args], entry);
  }
}
