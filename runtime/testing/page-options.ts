import type { ComponentType, ReactNode } from "react";
import type { ActionFunctionArgs, LoaderFunctionArgs } from "react-router";
import type {
  AllowArgs,
  MutationInput,
  MutationName,
  MutationPayload,
  MutationRoute,
} from "../routing/mutations/mutation-types.ts";
import type { LinkTarget, QueryArgs, RouteName, RouteParams, Routes } from "../routing/route-types.ts";
import type { Session } from "../routing/access/session-types.ts";
import type { Answer } from "./mock-query.ts";

type Answers<Query, Args> = Query extends { query: (...args: never) => infer Result; useQuery: unknown }
  ? Answer<[args: Args], Awaited<Result>>
  : Query extends (...args: never) => infer Result
    ? Answer<[args: Args], Awaited<Result>>
    : { [Key in keyof Query]?: Answers<Query[Key], Args> };

/** What a test gives for a route's query, or for some of its map of queries. */
export type RouteAnswer<Name extends RouteName> = Name extends keyof Routes
  ? Routes[Name] extends { query: infer Query }
    ? Answers<Query, QueryArgs<Name>>
    : never
  : unknown;

type MutationResult<Name extends MutationName> = MutationPayload<Name> | Response | Error;

/** What a test gives for a mutation: its payload, a redirect, `invalid(…)`, or a function in place of its code. */
export type MutationAnswer<Name extends MutationName> =
  | MutationResult<Name>
  | ((
      params: RouteParams<MutationRoute<Name>>,
      input: MutationInput<Name> | FormData,
    ) => MutationResult<Name> | void | Promise<MutationResult<Name> | void>);

/** What a test gives for an `allow`: its verdict, or a function in its place. */
export type AllowAnswer<Name extends RouteName | MutationName> =
  boolean | ((args: Pick<AllowArgs<Name>, "params" | "session">) => boolean | Promise<boolean>);

/** What a page is given in a test, besides its address. */
export interface Given<Name extends RouteName> {
  /** The result of the route's query, or a function in its place. Without one, the real query runs. */
  data?: RouteAnswer<Name>;
  /** The same for other routes: the page's layouts, pages that the test goes on to, and those of `namedQuery`. */
  routes?: { [Other in RouteName]?: RouteAnswer<Other> };
  /** The visitor, or a function that is asked whenever the app's session function would be. Default: a guest. */
  session?: Session | null | (() => Session | null | Promise<Session | null>);
  /** What named mutations answer, by name. */
  mutations?: { [Mutation in MutationName]?: MutationAnswer<Mutation> };
  /** What `allow` functions say, by the name of their route or mutation. A boolean speaks for all of them. */
  allow?: boolean | { [Subject in RouteName | MutationName]?: AllowAnswer<Subject> };
  /** Functions in place of server actions, by route name or, for a plain entry, by id. */
  actions?: { [Id in RouteName | (string & {})]?: (args: ActionFunctionArgs) => unknown };
  /** The same for the server loaders of plain entries, by id. The wrapper's is `root`. */
  loaders?: Record<string, (args: LoaderFunctionArgs) => unknown>;
  /** Stands where `root.tsx` would, inside the router. It renders `children`, or an `<Outlet />`. */
  wrapper?: ComponentType<{ children: ReactNode }>;
}

/** The address of a page in a test, and what it is given. */
export type PageOptions<Name extends RouteName> = LinkTarget<Name> & Given<Name>;
