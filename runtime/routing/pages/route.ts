import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { ComponentType } from "react";
import type { Params } from "react-router";
import { type AnyQuery, hydrate, isQuery, routeQuery, type Seed } from "../../query/router-port.ts";
import type { ErrorProps, PageProps, QueryTaking, RouteName, RouteParams, RouteSearch } from "../route-types.ts";
import type { Search } from "../forms/search.ts";
import type { Access } from "../access/session.ts";

/** The one object that a route's query is called with. */
export type QueryArgs<Name extends RouteName> = RouteParams<Name> & RouteSearch<Name>;

/** One of a route's queries. */
export interface Part {
  /** Its key in `data`, if the route has a map of queries. */
  key?: string;
  query: AnyQuery;
  /** Tells a query that runs on the server which address asks for these arguments, and what came from there. */
  visit?: (args: object, url: string, seed?: Seed) => void;
}

/** Stands in the browser for a query that only the server has. */
export interface StandIn {
  standIn: (name: string, routeId: string, index: number) => Part;
}

/** A route with its references resolved: what generated modules and `layerRoutes` hand to the runtime. */
export interface RouteSpec<Name extends RouteName = RouteName> {
  id: Name;
  /** The names of the params in the route's own address. */
  params?: readonly string[];
  query?: QueryTaking<QueryArgs<Name>> | StandIn;
  queries?: Record<string, QueryTaking<QueryArgs<Name>> | StandIn>;
  search?: { schema: StandardSchemaV1; read: (schema: StandardSchemaV1, params: URLSearchParams) => Promise<Search> };
  access?: Access;
  component?: ComponentType<PageProps<Name>>;
  pending?: ComponentType;
  error?: ComponentType<ErrorProps>;
  stub?: ComponentType;
  stream?: boolean;
  clientOnly?: boolean;
  /** Loads code that the route keeps lazy. */
  preload?: () => Promise<unknown>;
}

/** A defined route. */
export interface Route extends Omit<RouteSpec, "id" | "component" | "query" | "queries"> {
  id: string;
  component?: ComponentType<{ data: unknown; params: Params; search: Search; refreshing: boolean }>;
  parts: Part[];
}

/** A route's loader data: which cache entries the page shows, not a copy of them. */
export interface Loaded {
  /** The query's argument. */
  $args: object;
  search?: Search;
  /** The visitor that it was loaded for. Absent from the server's answer, which is for the first. */
  visitor?: number;
  /** The server's entries, in the order of the route's parts. */
  seeds?: (Seed | undefined)[];
  /** With `stream`: the entries or the failure, when they come. */
  late?: Promise<{ seeds?: Loaded["seeds"]; failure?: unknown }>;
}

/** The search of a route without a schema. */
export const NO_SEARCH: Search = {};

/** Every route whose module has loaded, by id. */
export const routes = /* @__PURE__ */ new Map<string, Route>();

/** Whether loader data is ours. */
export function isLoaded(loaderData: unknown): loaderData is Loaded {
  return !!(loaderData as Loaded | undefined)?.$args;
}

/** A `createQuery` result as it is, and a plain function as a query of the given name. */
export function toQuery(name: string, source: unknown): AnyQuery {
  if (isQuery(source)) return source;
  if (typeof source === "function") return routeQuery(name, source as () => unknown);
  throw new Error(`Route "${name}": its query must be a function or the result of createQuery(fn)("name").`);
}

/** Makes a route known to the runtime, and gives its queries their names. */
export function defineRoute<Name extends RouteName>(spec: RouteSpec<Name>): Route {
  const { id, queries } = spec;
  const sources: [string | undefined, unknown][] = queries
    ? Object.entries(queries)
    : "query" in spec
      ? [[undefined, spec.query]]
      : [];
  const parts = sources.map(([key, source], index): Part => {
    const name = key ? `${id}.${key}` : id;
    // The server never imports a clientOnly page's query, so there it finds nothing.
    const part = (source as Partial<StandIn> | undefined)?.standIn?.(name, id, index);
    return { key, ...(part ?? { query: toQuery(name, source ?? (spec.clientOnly && Object)) }) };
  });
  const route = { ...spec, parts } as Route;
  routes.set(id, route);
  return route;
}

/** Works out a query's argument from an address. The params of routes further down stay out of its cache key. */
export async function locate(route: Route, params: Params, url: URL): Promise<Loaded> {
  const search = await route.search?.read(route.search.schema, url.searchParams);
  const own = (route.params ?? []).map((key) => [key, params[key]]).filter(([, value]) => value !== undefined);
  return { $args: { ...search, ...Object.fromEntries(own) }, ...(search && { search }) };
}

/** Puts the server's entries into the cache. */
export function plant(route: Route, args: object, seeds: Loaded["seeds"], url: string): void {
  route.parts.forEach(({ query, visit }, index) => {
    const seed = seeds?.[index];
    visit?.(args, url, seed);
    if (seed) hydrate(query, [args], seed);
  });
}

/** A page's `data`, from the payloads of its parts. */
export function joinPayloads(parts: readonly Part[], payloads: readonly unknown[]): unknown {
  return parts[0]?.key ? Object.fromEntries(parts.map(({ key }, index) => [key, payloads[index]])) : payloads[0];
}
