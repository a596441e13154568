import type { Pub } from "../pub/index.ts";
import { cacheOf, defaultClient } from "./cache/cache.ts";
import { checkPubOptions } from "./cache/check-options.ts";
import { queryFactory, type CreateQuery, type NameQuery } from "./create-query.ts";
import { keepClient } from "./cache/hot-reload.ts";
import { invalidateTags, resetCache } from "./cache/invalidate.ts";
import type { Client } from "./cache/model.ts";
import { defaults, mergeOptions, type CacheOptions, type QueryOptions } from "./cache/options.ts";
import { mirrorOf, type QueryPubState } from "./mirror.ts";

/** A cache of requests, and the functions that work on it. */
export interface QueryPub<Create = CreateQuery> {
  /** Every entry, as a pub: `queries[name][key]` and `mutations[name]`. */
  readonly queryPub: Pub<QueryPubState>;
  readonly createQuery: Create;
  /** Marks the entries with any of these tags stale, and refreshes those in use. */
  readonly invalidate: (...tags: string[]) => void;
  /** Forgets every entry and aborts every query. Mounted hooks fetch again. */
  readonly reset: () => void;
}

/** The `createQuery` of a query pub that has a `queryFunc`, where the function may be left out. */
export type CreateQueryWith<Args extends unknown[], Payload> = CreateQuery &
  ((options?: QueryOptions<Args, Payload>) => NameQuery<Args, Payload>) &
  ((fn: undefined, options?: QueryOptions<Args, Payload>) => NameQuery<Args, Payload>);

/** Makes a cache of its own, whose queries use `queryFunc` unless they are given a function. */
export function createQueryPub<Args extends unknown[], Result>(
  options: CacheOptions & { queryFunc: (...args: Args) => Result },
): QueryPub<CreateQueryWith<Args, Awaited<Result>>>;
/** Makes a cache of its own, with defaults for its queries. */
export function createQueryPub(options?: CacheOptions & { queryFunc?: undefined }): QueryPub;
export function createQueryPub({ queryFunc, ...options }: CacheOptions & { queryFunc?: unknown } = {}): QueryPub {
  let client: Client = { settings: mergeOptions(defaults, options), definitions: new Map() };
  if (process.env.NODE_ENV !== "production") {
    checkPubOptions(queryFunc, options);
    client = keepClient(client, new Error());
  }
  return {
    queryPub: mirrorOf(client),
    createQuery: queryFactory(client, queryFunc),
    invalidate: (...tags) => invalidateTags(cacheOf(client), tags),
    reset: () => resetCache(cacheOf(client)),
  };
}

/** Every entry of the ready-made query pub, which routes use too: `queries[name][key]` and `mutations[name]`. */
export const queryPub: Pub<QueryPubState> = /* @__PURE__ */ mirrorOf(defaultClient);

/** Turns a function into a query of the ready-made query pub: `createQuery(fn, options)("name")`. */
export const createQuery: CreateQuery = /* @__PURE__ */ queryFactory(defaultClient);

/** Marks the ready-made query pub's entries with any of these tags stale, and refreshes those in use. */
export function invalidate(...tags: string[]): void {
  invalidateTags(cacheOf(defaultClient), tags);
}

/** Forgets every entry of the ready-made query pub and aborts its queries. Mounted hooks fetch again. */
export function reset(): void {
  resetCache(cacheOf(defaultClient));
}
