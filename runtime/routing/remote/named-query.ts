import { type Query, skip } from "../../query/index.ts";
import { type AnyQuery, type PageRange, publicQuery, readEntry, remotePaged } from "../../query/router-port.ts";
import { encodeInput } from "../../wire/input-format.ts";
import type { LooseParams } from "../links/path-to.ts";
import { routes, toQuery } from "../pages/route.ts";
import type { LinkParams, LinkSearch, QueryArgs, RouteName, RouteParams, Routes, RouteSearch } from "../route-types.ts";
import { ownParams, routeAddress } from "./route-address.ts";
import { type CalledRoute, tableRoute } from "./route-table.ts";
import { type HotModule, refreshIfReplaced } from "./server-edits.ts";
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

// A `.server` query is asked for by address, so it takes what a link does, and the server fills in the defaults.
type AddressArgs<Route extends RouteName> = (keyof RouteParams<Route> extends never ? object : LinkParams<Route>) &
  (keyof RouteSearch<Route> extends never ? unknown : LinkSearch<Route>);

// A function that runs in the browser gets its argument as it is.
type ArgsOf<Route extends RouteName, Name> = Routes[Route & keyof Routes] extends { onServer: infer OnServer }
  ? Name extends OnServer
    ? AddressArgs<Route>
    : QueryArgs<Route>
  : QueryArgs<Route>;

type ArgumentList<Args> = Record<never, never> extends Args ? [args?: Args] : [args: Args];

/** What `namedQuery` gives for a name. */
export type NamedQuery<Name extends QueryName> = [keyof Routes] extends [never]
  ? Query<[args?: object], unknown>
  : Extract<AllQueries, { name: Name }> extends { route: infer Route extends RouteName; source: infer Source }
    ? Query<ArgumentList<ArgsOf<Route, Name>>, ResultOf<Source>>
    : never;

/** What the Vite plugin adds to a call that names a `.server` query. The route table may not have loaded by then. */
export const ON_SERVER = "server";

function encodeRange({ from, count }: PageRange): PageRange {
  return { from: JSON.parse(encodeInput(from).body as string), count };
}

// A page's argument holds its schema's defaults. It has an entry only once its route, and so that schema, has loaded.
function withDefaultsOfPage(query: AnyQuery, route: CalledRoute, args: object): object {
  const schema = routes.get(route.id)?.search?.schema;
  const given = Object.entries(args).filter(([, value]) => value !== undefined);
  const search = Object.fromEntries(given.filter(([key]) => !route.params?.includes(key)));
  try {
    const result = schema?.["~standard"].validate(search);
    if (result instanceof Promise) result.catch(() => {});
    if (!result || result instanceof Promise || result.issues) return args;
    const filled = { ...(result.value as object), ...Object.fromEntries(given) };
    return readEntry(query, [filled]) ? filled : args;
  } catch {
    // The server reads the search too, and reports what is wrong with it.
    return args;
  }
}

/** The query's `readArgs`: no argument is an empty one, as on a page without params, and `spell` does the rest. */
function argumentReader(spell = (args: object): object => args): (args: readonly unknown[]) => readonly unknown[] {
  return (args) => (args[0] === skip ? args : [spell(args[0] ?? {})]);
}

function namedServerQuery(name: string): object {
  const server = serverQuery(name);
  server.deriveAddress ??= (args) => routeAddress(tableRoute(name)!, args);
  server.fetchPages ??= remotePaged(
    (range, args: object) => server.fetchRange(range && encodeRange(range), args),
    () => server.maxPages,
  );
  const spellAsPageDoes = (args: object): object => {
    const route = tableRoute(name)!;
    const params = ownParams(route, args as LooseParams);
    return route.hasSearch ? withDefaultsOfPage(server.query, route, { ...args, ...params }) : params;
  };
  return publicQuery(server.query, name, argumentReader(spellAsPageDoes));
}

function queryOfLoadedRoute(name: string): AnyQuery {
  const queries = [...routes.values()].flatMap((route) => route.queries);
  const found = queries.find((query) => query.name === name);
  if (found) return found.query;
  throw new Error(
    `namedQuery("${name}"): no route has a query of this name. One in a map is named "route.key". ` +
      "Write the name as a string in the call, so that the query's code comes along. In data mode, call it after layerRoutes().",
  );
}

/**
 * The query of a route, or with `route.key` one of its map, for use in any component. Its argument is the route's
 * params and search, and it shares its entries with the route's page.
 */
export function namedQuery<Name extends QueryName>(name: Name): NamedQuery<Name>;
// The Vite plugin adds `source`: the query's code if that runs in the browser, and else `ON_SERVER` and `hot`.
export function namedQuery(name: string, source?: unknown, hot?: HotModule): unknown {
  if (process.env.NODE_ENV !== "production" && hot) refreshIfReplaced(name, hot);
  const isOnServer = source ? source === ON_SERVER : tableRoute(name)?.queries?.includes(name);
  if (isOnServer) return namedServerQuery(name);
  return publicQuery(source ? toQuery(name, source) : queryOfLoadedRoute(name), name, argumentReader());
}
