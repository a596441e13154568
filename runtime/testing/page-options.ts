import type { ComponentType, ReactNode } from "react";
import type { ActionFunctionArgs, LoaderFunctionArgs } from "react-router";
import type { LinkTarget, QueryArgs, RouteName, Routes } from "../routing/route-types.ts";
import type { Session } from "../routing/access/session-types.ts";
import type { Answer } from "./mock-query.ts";

type Answers<Query, Args> = Query extends { query: (...args: never) => infer Result; useQuery: unknown }
  ? Answer<[args: Args], Awaited<Result>>
  : Query extends (...args: never) => infer Result
    ? Answer<[args: Args], Awaited<Result>>
    : { [Key in keyof Query]?: Answers<Query[Key], Args> };

/** What stands in for a route's query, or for some of its map of queries. */
export type RouteAnswer<Name extends RouteName> = Name extends keyof Routes
  ? Routes[Name] extends { query: infer Query }
    ? Answers<Query, QueryArgs<Name>>
    : never
  : unknown;

/** What a page is given in a test, besides its address. */
export interface Given<Name extends RouteName> {
  /** The result of the route's query, or a function in its place. Without one, the real query runs. */
  data?: RouteAnswer<Name>;
  /** The same for other routes: the page's layouts, and pages that the test goes on to. */
  routes?: { [Other in RouteName]?: RouteAnswer<Other> };
  /** The visitor, or a function that is asked whenever the app's session function would be. Default: a guest. */
  session?: Session | null | (() => Session | null | Promise<Session | null>);
  /** Stand-ins for server actions, by route name or, for a plain entry, by id. */
  actions?: { [Id in RouteName | (string & {})]?: (args: ActionFunctionArgs) => unknown };
  /** Stand-ins for the server loaders of plain entries, by id. The wrapper's is `root`. */
  loaders?: Record<string, (args: LoaderFunctionArgs) => unknown>;
  /** Stands where `root.tsx` would, inside the router. It renders `children`, or an `<Outlet />`. */
  wrapper?: ComponentType<{ children: ReactNode }>;
}

/** The address of a page in a test, and what it is given. */
export type PageOptions<Name extends RouteName> = LinkTarget<Name> & Given<Name>;
