import { findEntry } from "./cache/cache.ts";
import { attachQuery, define, definitionOf, entryArgs, type AnyQuery } from "./cache/definition.ts";
import { load } from "./cache/load.ts";
import type { Client, Definition } from "./cache/model.ts";
import type { Given, QueryOptions } from "./cache/options.ts";
import { setData } from "./cache/set-data.ts";
import { useMutation, type MutationHookOptions, type MutationState } from "./hooks/use-mutation.ts";
import { useQuery, type QueryResult, type skip, type SkippedResult } from "./hooks/use-query.ts";
import { mutate } from "./mutations/mutation.ts";
import { entryKeyOf } from "./values/key.ts";

/** Reads an entry, and fetches it if it is missing or stale. */
export interface QueryHook<Args extends unknown[], Payload> {
  (...args: Args): QueryResult<Payload>;
  (...args: SkippableArgs<Args>): QueryResult<Payload> | SkippedResult;
}

/** A hook's arguments, with `skip` allowed in place of the first or of all. */
export type SkippableArgs<Args extends unknown[]> =
  Args | [typeof skip] | (Args extends [unknown?, ...infer Rest] ? [Args[0] | typeof skip, ...Rest] : never);

/** Gives the function that runs a mutation, and the state of its latest call. */
export type MutationHook<Args extends unknown[], Payload> = (
  options?: MutationHookOptions,
) => [run: (...args: Args) => Promise<Payload>, state: MutationState<Payload>];

/** What every query has, whatever its name. */
export interface QueryMethods<Args extends unknown[], Payload> {
  /** The payload, from the cache while it is fresh. Rejects with the error. */
  readonly query: (...args: Args) => Promise<Payload>;
  /** Always fetches, and updates the cache. */
  readonly forceQuery: (...args: Args) => Promise<Payload>;
  /** The cached payload, fresh or not. It never fetches. */
  readonly get: (...args: Args) => Payload | undefined;
  /** Stores a payload, or what a function makes of the cached one. Payloads are frozen, so it returns a new one. */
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

function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function mutationMembers(definition: Definition): object {
  const query = (...args: unknown[]): Promise<unknown> => mutate(definition, args);
  const useOwnMutation = (options?: MutationHookOptions): unknown => useMutation(definition, query, options);
  return { query, useMutation: useOwnMutation, [`use${capitalize(definition.name)}Mutation`]: useOwnMutation };
}

function queryMembers(definition: Definition, name: string): object {
  const useOwnQuery = (...args: unknown[]): unknown =>
    useQuery(definition.query as AnyQuery, entryArgs(definition, args));
  return {
    query: (...args: unknown[]) => load(definition, entryArgs(definition, args)),
    forceQuery: (...args: unknown[]) => load(definition, entryArgs(definition, args), true),
    get: (...args: unknown[]) => findEntry(definition, entryKeyOf(entryArgs(definition, args)))?.view?.payload,
    set: (args: unknown[], payload: unknown) => setData(definition, entryArgs(definition, args), payload),
    useQuery: useOwnQuery,
    [`use${capitalize(name)}Query`]: useOwnQuery,
  };
}

/** A route's query with all that `createQuery(fn)(name)` gives. It is the same object, with the members it lacked. */
export function publicQuery(
  query: AnyQuery,
  name: string,
  readArgs?: Definition["readArgs"],
): QueryMethods<unknown[], unknown> {
  definitionOf(query).readArgs = readArgs;
  if (!("useQuery" in query)) Object.assign(query, queryMembers(definitionOf(query), name));
  return query as QueryMethods<unknown[], unknown>;
}

/** The `createQuery` of one query pub. Without a function of its own, a query gets `queryFunc`. */
export function queryFactory(client: Client, queryFunc?: unknown): CreateQuery {
  const createQuery = (fnOrOptions?: unknown, givenOptions?: QueryOptions) => (name: string, isMutation?: boolean) => {
    const hasFunction = typeof fnOrOptions === "function";
    const fn = (hasFunction ? fnOrOptions : queryFunc) as Definition["fn"];
    const options = hasFunction ? givenOptions : ((fnOrOptions as QueryOptions | undefined) ?? givenOptions);
    const callSite = process.env.NODE_ENV !== "production" ? new Error() : undefined;
    const definition = define(client, { name, kind: isMutation ? "mutation" : "query", fn }, options, callSite);
    if (!isMutation) return attachQuery(definition, queryMembers(definition, name));

    // A mutation is never repeated because of a setting meant for queries, and never shows its last answer as current.
    Object.assign(definition.settings, { retry: options?.retry ?? 0, hidePendingOnRefresh: false, pollInterval: 0 });
    return attachQuery(definition, mutationMembers(definition));
  };
  return createQuery as CreateQuery;
}
