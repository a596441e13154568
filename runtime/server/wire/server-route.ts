import type { ServerBuild } from "react-router";
import type { AnyQuery } from "../../query/router-port.ts";
import type { ServerMiddleware, ServerRule } from "../../routing/access/server-guard.ts";
import type { MutationTaking } from "../../routing/mutations/mutation-types.ts";
import { toQuery } from "../../routing/pages/route.ts";
import type { QueryArgs, QueryTaking, RouteName, RouteParams } from "../../routing/route-types.ts";

/** A mutation as the config lists it. Its rule adds to those of its route. */
export interface ListedMutation<Params = never> {
  run: MutationTaking<Params>;
  /** It has the route's `fallback`. */
  rule: ServerRule;
}

/** What generated modules give to `defineServerRoute`. The compiler checks here that each part fits the route. */
export interface ServerRouteSpec<Name extends RouteName> {
  id: Name;
  /** The `.server` queries, by name. */
  queries?: Record<string, QueryTaking<QueryArgs<Name>>>;
  /** By name. */
  mutations?: Record<string, ListedMutation<RouteParams<Name>>>;
}

/** The parts of a route that only the server has. Nothing else can be called from a browser. */
export interface ServerRoute {
  id: string;
  queries: Map<string, AnyQuery>;
  mutations: Map<string, ListedMutation>;
}

/** Defines them. A query that is a plain function gets a name apart from that of the browser's query for it. */
export function defineServerRoute<Name extends RouteName>(spec: ServerRouteSpec<Name>): ServerRoute {
  const { id, queries = {}, mutations = {} } = spec;
  return {
    id,
    queries: new Map(Object.entries(queries).map(([name, source]) => [name, toQuery(`${name} (server)`, source)])),
    mutations: new Map(Object.entries(mutations)),
  };
}

const byMiddleware = new WeakMap<object, ServerRoute>();

/** A route's `middleware` export, which also leads to its server parts: React Router keeps that export from browsers. */
export function withServerRoute(route: ServerRoute, middleware: readonly unknown[]): ServerMiddleware[] {
  const list = middleware.flat() as ServerMiddleware[];
  byMiddleware.set(list, route);
  return list;
}

/** The server parts of a route of the build, if it has any. */
export function serverRouteOf(route: ServerBuild["routes"][string]): ServerRoute | undefined {
  return route?.module.middleware && byMiddleware.get(route.module.middleware);
}
