import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { ComponentType } from "react";
import type { Params } from "react-router";
import { type AnyQuery, isQuery, routeQuery } from "../../query/router-port.ts";
import type { ServerEntry } from "../../wire/format.ts";
import type { Access } from "../access/rules.ts";
import type { Search } from "../forms/search.ts";
import type { ErrorProps, PageProps, QueryArgs, QueryTaking, RouteName } from "../route-types.ts";

/** A query whose entries the browser gets from the app's server. */
export interface RemoteQuery {
  /** Marks it apart from the app's own queries. */
  isRemote: true;
  query: AnyQuery;
  /** Says at which address the server finds these arguments, and what has come from there, if anything. */
  setAddress: (args: object, url: URL, entry?: ServerEntry) => void;
}

/** One of a route's queries. */
export interface RouteQuery extends Partial<RemoteQuery> {
  /** `route`, or `route.key` in a map of queries. */
  name: string;
  /** Its key in `data`, if the route has a map of queries. */
  key?: string;
  query: AnyQuery;
}

/** What the browser must hear from the server about the `allow` functions at and above a route. */
export interface RouteVerdicts {
  /** That of the route's own `allow`. Its entry fails with the refusal. */
  own?: RouteQuery;
  /** That one, and those of the route's mutations. */
  all: RouteQuery[];
  /** Resolves if each `allow` at and above the route admits the visitor. */
  whenAllowed: (args: { request: Request; url: URL; params: Params }) => Promise<void>;
}

/** A route with its references resolved: what generated modules and `layerRoutes` hand to the runtime. */
export interface RouteSpec<Name extends RouteName = RouteName> {
  id: Name;
  /** The names of the params in the route's own address. */
  params?: readonly string[];
  query?: QueryTaking<QueryArgs<Name>> | RemoteQuery;
  queries?: Record<string, QueryTaking<QueryArgs<Name>> | RemoteQuery>;
  search?: { schema: StandardSchemaV1; read: (schema: StandardSchemaV1, params: URLSearchParams) => Promise<Search> };
  access?: Access;
  verdicts?: RouteVerdicts;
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
  queries: RouteQuery[];
}

/** Every route whose module has loaded, by id. */
export const routes = /* @__PURE__ */ new Map<string, Route>();

/** Every query that holds some route's data, which an action therefore outdates. */
export const routeQueries = /* @__PURE__ */ new Set<AnyQuery>();

/** A `createQuery` result as it is, and a plain function as a query of the given name. */
export function toQuery(name: string, source: unknown): AnyQuery {
  if (!isQuery(source) && typeof source !== "function") {
    throw new Error(`Route "${name}": its query must be a function or the result of createQuery(fn)("name").`);
  }
  const query = isQuery(source) ? source : routeQuery(name, source as () => unknown);
  routeQueries.add(query);
  return query;
}

// The server never imports a clientOnly page's query, so there it has this in its place.
function absentQuery(): void {}

function sourcesOf(spec: RouteSpec): [key: string | undefined, source: unknown][] {
  if (spec.queries) return Object.entries(spec.queries);
  return "query" in spec ? [[undefined, spec.query]] : [];
}

/** Makes a route known to the runtime, and gives its queries their names. */
export function defineRoute<Name extends RouteName>(spec: RouteSpec<Name>): Route {
  const queries = sourcesOf(spec as RouteSpec).map(([key, source]): RouteQuery => {
    const name = key ? `${spec.id}.${key}` : spec.id;
    if ((source as Partial<RemoteQuery> | undefined)?.isRemote) return { name, key, ...(source as RemoteQuery) };
    return { name, key, query: toQuery(name, source ?? (spec.clientOnly && absentQuery)) };
  });
  const route = { ...spec, queries } as Route;
  routes.set(spec.id, route);
  return route;
}

/** A page's `data`, from the payloads of its queries. */
export function joinPayloads(queries: readonly RouteQuery[], payloads: readonly unknown[]): unknown {
  return queries[0]?.key ? Object.fromEntries(queries.map(({ key }, index) => [key, payloads[index]])) : payloads[0];
}
