export { queryContext, type QueryContext, type QueryRouterContext } from "./context.ts";
export type { Mutation, Query } from "./create-query.ts";
export type { QueryStatus } from "./entry.ts";
export type { QueryPubState } from "./mirror.ts";
export type { MutationState } from "./mutation.ts";
export type { CacheOptions, QueryOptions } from "./options.ts";
export { createQuery, createQueryPub, invalidate, queryPub, reset, type QueryPub } from "./query-pub.ts";
export { skip, type QueryResult, type QueryState } from "./use-query.ts";
