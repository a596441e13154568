import { findEntry, type Client, type Definition } from "./cache/cache.ts";
import { define, definitionOf, definitions, type AnyQuery } from "./cache/definition.ts";
import { keyOf } from "./cache/key.ts";
import { load, write } from "./cache/load.ts";
import { mutate, useMutationState, type MutationState } from "./mutations/mutation.ts";
import type { Given, QueryOptions } from "./cache/options.ts";
import { useQuery, type QueryResult, type skip, type SkippedResult } from "./hooks/use-query.ts";

/** Reads an entry, and fetches it if it is missing or stale. */
export interface QueryHook<Args extends unknown[], Payload> {
  (...args: Args): QueryResult<Payload>;
  (...args: SkippableArgs<Args>): QueryResult<Payload> | SkippedResult;
}

/** A hook's arguments, with `skip` allowed in place of the first or of all. */
export type SkippableArgs<Args extends unknown[]> =
  Args | [typeof skip] | (Args extends [unknown?, ...infer Rest] ? [Args[0] | typeof skip, ...Rest] : never);

/** Gives the function that runs a mutation, and the state of its latest call. */
export type MutationHook<Args extends unknown[], Payload> = () => [
  run: (...args: Args) => Promise<Payload>,
  state: MutationState<Payload>,
];

/** What every query has, whatever its name. */
export interface QueryMethods<Args extends unknown[], Payload> {
  /** The payload, from the cache while it is fresh. Rejects with the error. */
  readonly query: (...args: Args) => Promise<Payload>;
  /** Always asks, and updates the cache. */
  readonly forceQuery: (...args: Args) => Promise<Payload>;
  /** The cached payload, fresh or not. It never fetches. */
  readonly get: (...args: Args) => Payload | undefined;
  /** Stores a payload, or what a function makes of the cached one. */
  readonly set: (args: Args, payload: Payload | ((cached: Payload | undefined) => Payload)) => void;
  readonly useQuery: QueryHook<Args, Payload>;
}

/** A named query, as made by `createQuery(fn)("people")`. Its hook is also there as `usePeopleQuery`. */
export type Query<Args extends unknown[], Payload, Name extends string = never> = QueryMethods<Args, Payload> & {
  readonly [N in Name as `use${Capitalize<N>}Query`]: QueryHook<Args, Payload>;
};

/** A named mutation, as made by `createQuery(fn)("rename", true)`. Its hook is also there as `useRenameMutation`. */
export type Mutation<Args extends unknown[], Payload, Name extends string = never> = {
  /** Runs the mutation. Rejects with the error. */
  readonly query: (...args: Args) => Promise<Payload>;
  readonly useMutation: MutationHook<Args, Payload>;
} & { readonly [N in Name as `use${Capitalize<N>}Mutation`]: MutationHook<Args, Payload> };

/** Gives a query its name. With `true` it is a mutation. */
export interface NameQuery<Args extends unknown[], Payload> {
  <Name extends string>(name: Name, mutation?: false): Query<Args, Payload, Name>;
  <Name extends string>(name: Name, mutation: true): Mutation<Args, Payload, Name>;
}

/** Turns a function into a query: `createQuery(fn, options)("name")`. */
export type CreateQuery = <Args extends unknown[], Result>(
  fn: (...args: Args) => Result,
  options?: QueryOptions<Given<Args>, Given<Awaited<Result>>>,
) => NameQuery<Args, Awaited<Result>>;

function mutationFor(definition: Definition, title: string): object {
  const query = (...args: unknown[]): Promise<unknown> => mutate(definition, args);
  const useMutation = (): unknown => [query, useMutationState(definition)];
  return { query, useMutation, [`use${title}Mutation`]: useMutation };
}

function queryFor(definition: Definition, title: string, holder?: AnyQuery): object {
  const useOwnQuery = (...args: unknown[]): unknown => useQuery(holder ?? query, args);
  const query: Omit<QueryMethods<unknown[], unknown>, "useQuery"> & { useQuery: unknown } = {
    query: (...args) => load(definition, args),
    forceQuery: (...args) => load(definition, args, true),
    get: (...args) => findEntry(definition, keyOf(args))?.view?.payload,
    set: (args, payload) => write(definition, args, payload),
    useQuery: useOwnQuery,
    [`use${title}Query`]: useOwnQuery,
  };
  return query;
}

/** A route's query with all that `createQuery(fn)(name)` gives. It is the same object, with the members it lacked. */
export function publicQuery(query: AnyQuery, name: string): QueryMethods<unknown[], unknown> {
  if (!("useQuery" in query)) Object.assign(query, queryFor(definitionOf(query), capitalize(name), query));
  return query as QueryMethods<unknown[], unknown>;
}

function capitalize(name: string): string {
  return name[0]!.toUpperCase() + name.slice(1);
}

/** The `createQuery` of one query pub. */
export function queryFactory(client: Client, queryFunc?: unknown): CreateQuery {
  return ((fn?: unknown, options?: object) => (name: string, mutation?: boolean) => {
    const own = typeof fn === "function";
    const definition = define(
      client,
      name,
      mutation ? "mutation" : "query",
      (own ? fn : queryFunc) as Definition["fn"],
      own ? options : (fn ?? options),
      process.env.NODE_ENV !== "production" ? new Error() : undefined,
    );
    const made = (mutation ? mutationFor : queryFor)(definition, capitalize(name));
    definitions.set((definition.query = made), definition);
    return made;
  }) as CreateQuery;
}
