import type { Query } from "../../query/index.ts";
import { type AnyQuery, type PageRange, publicQuery, remotePaged } from "../../query/router-port.ts";
import { encodeInput } from "../../wire/input-format.ts";
import { routes, toQuery } from "../pages/route.ts";
import type { LinkSearch, QueryArgs, RouteName, RouteParams, Routes, RouteSearch } from "../route-types.ts";
import { routeAddress } from "./route-address.ts";
import { tableRoute } from "./route-table.ts";
import { serverQuery } from "./server-query.ts";

type OneQuery = ((...args: never) => unknown) | { useQuery: unknown };

type ResultOf<Source> = Source extends { query: (...args: never) => infer Result; useQuery: unknown }
  ? Awaited<Result>
  : Source extends (...args: never) => infer Result
    ? Awaited<Result>
    : never;

type QueriesOf<Name extends keyof Routes & string> = Routes[Name] extends { query: infer Source }
  ? Source extends OneQuery
    ? { name: Name; route: Name; source: Source }
    : {
        [Key in keyof Source & string]: { name: `${Name}.${Key}`; route: Name; source: Source[Key] };
      }[keyof Source & string]
  : never;

type AllQueries = { [Name in keyof Routes & string]: QueriesOf<Name> }[keyof Routes & string];

/** The name of one of the routes' queries: the route's, or `route.key` in a map. Any string without declared routes. */
export type QueryName = [keyof Routes] extends [never] ? string : AllQueries["name"];

// The server fills in a schema's defaults. A function that runs in the browser gets its argument as it is.
type ArgsOf<Route extends RouteName, Name> = Routes[Route & keyof Routes] extends { onServer: infer OnServer }
  ? Name extends OnServer
    ? RouteParams<Route> & (keyof RouteSearch<Route> extends never ? unknown : LinkSearch<Route>)
    : QueryArgs<Route>
  : QueryArgs<Route>;

type ArgumentList<Args> = Record<never, never> extends Args ? [args?: Args] : [args: Args];

/** What `namedQuery` gives for a name. */
export type NamedQuery<Name extends QueryName> = [keyof Routes] extends [never]
  ? Query<[args?: object], unknown>
  : Extract<AllQueries, { name: Name }> extends { route: infer Route extends RouteName; source: infer Source }
    ? Query<ArgumentList<ArgsOf<Route, Name>>, ResultOf<Source>>
    : never;

function encodeRange({ from, count }: PageRange): PageRange {
  return { from: JSON.parse(encodeInput(from).body as string), count };
}

function onTheServer(name: string): AnyQuery | undefined {
  const route = tableRoute(name);
  if (!route?.queries?.includes(name)) return;
  const server = serverQuery(name);
  server.deriveAddress ??= (args) => routeAddress(route, args);
  server.fetchPages ??= remotePaged(
    (range, args: object) => server.fetchRange(range && encodeRange(range), args),
    () => server.maxPages,
  );
  return server.query;
}

function ofLoadedRoute(name: string): AnyQuery {
  for (const { queries } of routes.values()) {
    const found = queries.find((query) => query.name === name);
    if (found) return found.query;
  }
  throw new Error(
    `namedQuery("${name}"): no route has a query of this name. ` +
      "For a query outside a .server file, write its name as a string in the call, so that its code comes along.",
  );
}

/**
 * The query of a route, or with `route.key` one of its map, for use in any component. Its argument is the route's
 * params and search, and it shares its entries with the route's page.
 */
export function namedQuery<Name extends QueryName>(name: Name): NamedQuery<Name>;
// The Vite plugin adds `source` to a call that names a query which runs in the browser.
export function namedQuery(name: string, source?: unknown): unknown {
  const query = source ? toQuery(name, source) : (onTheServer(name) ?? ofLoadedRoute(name));
  return publicQuery(query, name);
}
