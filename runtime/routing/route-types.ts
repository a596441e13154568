import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { ActionFunctionArgs, MetaArgs, MetaDescriptor } from "react-router";
import type { Snapshot } from "../pub/index.ts";

/** The app's routes by name, each `{ params, search?, query? }`. Generated modules add themselves here. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface Routes {}

type Lookup<Name, Key extends string, Otherwise> = Name extends keyof Routes
  ? Routes[Name] extends Record<Key, infer Found>
    ? Found
    : Otherwise
  : Otherwise;

type Nothing = Record<never, never>;
type Unlisted<Name, Loose, Strict> = Name extends keyof Routes ? Strict : Loose;

/** The name of one of the app's routes. Any string, until routes are registered. */
export type RouteName = [keyof Routes] extends [never] ? string : keyof Routes & string;

/** The params in a route's address. */
export type RouteParams<Name extends RouteName> = Lookup<Name, "params", Record<string, string | undefined>>;

/** A route's search, as its schema gives it. */
export type RouteSearch<Name extends RouteName> =
  Lookup<Name, "search", undefined> extends infer Schema extends StandardSchemaV1
    ? StandardSchemaV1.InferOutput<Schema>
    : Unlisted<Name, Record<string, unknown>, Nothing>;

/** The one object that a route's query is called with. */
export type QueryArgs<Name extends RouteName> = RouteParams<Name> & RouteSearch<Name>;

/** What a route's `action` is called with: React Router's arguments, with the route's own params. */
export type ActionArgs<Name extends RouteName> = Omit<ActionFunctionArgs, "params"> & { params: RouteParams<Name> };

/** What a query, or a map of queries, gives to a page. */
export type QueryData<Query> = Query extends { query: (...args: never) => infer Result }
  ? Query extends { useQuery: unknown }
    ? Snapshot<Awaited<Result>>
    : { [Key in keyof Query]: QueryData<Query[Key]> }
  : Query extends (...args: never) => infer Result
    ? Snapshot<Awaited<Result>>
    : Query extends object
      ? { [Key in keyof Query]: QueryData<Query[Key]> }
      : undefined;

/** What a route's query gives. */
export type RouteData<Name extends RouteName> = Unlisted<Name, unknown, QueryData<Lookup<Name, "query", undefined>>>;

/** A plain function or a `createQuery` result that can be called with `Args`. */
export type QueryTaking<Args> = ((args: Args) => unknown) | { query: (args: Args) => unknown };

/** The props of a route's `component`. */
export interface PageProps<Name extends RouteName> {
  data: RouteData<Name>;
  params: RouteParams<Name>;
  search: RouteSearch<Name>;
  /** True while `data` is being fetched again behind the page. */
  refreshing: boolean;
}

/** The props of a route's `error`. */
export interface ErrorProps {
  /** What was thrown. A `Response` or `data()` arrives as React Router's `ErrorResponse`. */
  error: unknown;
  /** Asks again. */
  retry: () => void;
}

/** A page's `meta` export. It is first called once the query has answered. */
export type PageMeta<Name extends RouteName> = (
  args: Pick<MetaArgs, "location" | "matches"> & Omit<PageProps<Name>, "refreshing">,
) => MetaDescriptor[] | undefined;

// A coercing schema takes `unknown`, so there its output says what a link may carry.
type SearchValues<Input, Output> = {
  [Key in keyof Input]: (unknown extends Input[Key] ? never : Input[Key]) | Output[Key & keyof Output];
};

/** The search that a link to a route may carry. */
export type LinkSearch<Name extends RouteName> =
  Lookup<Name, "search", undefined> extends infer Schema extends StandardSchemaV1
    ? SearchValues<StandardSchemaV1.InferInput<Schema>, StandardSchemaV1.InferOutput<Schema>>
    : Record<string, unknown>;

/** The params that a link to a route must carry. */
export type LinkParams<Name extends RouteName> = keyof RouteParams<Name> extends never
  ? Record<string, never>
  : { [Key in keyof RouteParams<Name>]: RouteParams<Name>[Key] | number };

type Field<Key extends string, Value> = Nothing extends Value ? { [K in Key]?: Value } : { [K in Key]: Value };

/** The search and hash of a link. */
export type LinkOptions<Name extends RouteName> = Field<"search", LinkSearch<Name>> & { hash?: string };

/** The params, search and hash of a link. */
export type LinkTarget<Name extends RouteName> = Field<"params", LinkParams<Name>> & LinkOptions<Name>;

/** The arguments after a route's name, each required only if it holds something required. */
export type LinkArgs<Name extends RouteName, More = unknown> =
  Nothing extends LinkSearch<Name>
    ? Nothing extends LinkParams<Name>
      ? [params?: LinkParams<Name>, options?: LinkOptions<Name> & More]
      : [params: LinkParams<Name>, options?: LinkOptions<Name> & More]
    : [params: LinkParams<Name>, options: LinkOptions<Name> & More];
