import { checkTags } from "./check-options.ts";
import type { EditFunction } from "../mutations/optimistic.ts";

/** Settings that a query pub gives to all its queries, and that each query may override. */
export interface CacheOptions<Payload = unknown> {
  /** Milliseconds for which a payload is served without asking again. Default: 120,000. */
  cacheTimeout?: number;
  /** Milliseconds after which an entry that nobody uses is dropped. Default: 300,000. */
  keepUnusedFor?: number;
  /** A refresh keeps FULFILLED and the old payload, with `refreshing: true`. Default: true. */
  hidePendingOnRefresh?: boolean;
  /** A call with the same arguments joins the one in flight. Default: true. */
  avoidRepeatInProgress?: boolean;
  /**
   * How often to try again after a failure, or a function that decides. A number never covers 3xx and 4xx answers.
   * Default: 2 for a query in the browser, otherwise 0.
   */
  retry?: number | ((failures: number, error: unknown) => boolean);
  /** Milliseconds before the first retry. The wait then doubles, up to 30 seconds. Default: 300. */
  retryDelay?: number;
  /** Milliseconds from an answer to the next fetch, while the entry is in use and the tab visible. 0 turns it off. */
  pollInterval?: number | ((payload: Payload | undefined) => number);
  /** Refresh stale entries in use when the visitor returns to the tab. Default: true. */
  refreshOnFocus?: boolean;
  /** Refresh stale entries in use when the network returns. Default: true. */
  refreshOnReconnect?: boolean;
}

/** As `NoInfer`, which TypeScript cannot spread into the parameters of a callback that takes fewer. */
export type Given<T> = [T][T extends unknown ? 0 : never];

/** Tags, given outright or computed from an answer and its arguments. */
export type Tags<Args extends unknown[], Payload> =
  readonly string[] | ((payload: Payload, ...args: Args) => readonly string[]);

/** The second argument of `createQuery`. */
export interface QueryOptions<Args extends unknown[] = never, Payload = unknown> extends CacheOptions<Payload> {
  /** Queries: the tags by which `invalidate` finds an entry. */
  tags?: Tags<Args, Payload>;
  /** Mutations: the tags to invalidate after a success. */
  invalidates?: Tags<Args, Payload>;
  /** Mutations: edits to show at once. A failure rolls them back. */
  optimistic?: (edit: EditFunction, ...args: Args) => void;
}

export const defaults = {
  cacheTimeout: 120_000,
  keepUnusedFor: 300_000,
  hidePendingOnRefresh: true,
  avoidRepeatInProgress: true,
  retryDelay: 300,
  refreshOnFocus: true,
  refreshOnReconnect: true,
};

/** Options with the defaults filled in. */
export type Settings = QueryOptions<unknown[]> & typeof defaults;

/** `base` with the options that are set laid over it. */
export function merge(base: Settings, options: object = {}): Settings {
  return { ...base, ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) };
}

/** The tags that an option gives for one answer. */
export function tagsOf(
  tags: Tags<unknown[], unknown> | undefined,
  payload: unknown,
  args: readonly unknown[],
): readonly string[] | undefined {
  const given = typeof tags === "function" ? tags(payload, ...args) : tags;
  if (process.env.NODE_ENV !== "production" && tags) checkTags(given, "Tags must be an array of strings");
  return given;
}
