/** What a definition stands for. A route's plain function is a query that its route has named. */
export type QueryKind = "query" | "mutation" | "route";

/** Settings that a query pub gives to all its queries, and that each query may override. */
export interface CacheOptions<Payload = unknown> {
  /** Milliseconds for which a payload is served without fetching again. Default: 120,000. */
  cacheTimeout?: number;
  /** Milliseconds after which an entry that nobody uses is dropped. Default: 300,000. */
  keepUnusedFor?: number;
  /** A refresh keeps FULFILLED and the old payload, with `refreshing: true`. Default: true. */
  hidePendingOnRefresh?: boolean;
  /** A call with the same arguments joins the one in flight; for a mutation, only the latest call. Default: true. */
  avoidRepeatInProgress?: boolean;
  /**
   * How often to try again after a failure, or a function that decides. A number skips 3xx and 4xx answers other
   * than 408 and 429. Default: 2 for a query in the browser, otherwise 0.
   */
  retry?: number | ((failures: number, error: unknown) => boolean);
  /**
   * Milliseconds before the first retry, which then double up to 30 seconds, or a function that gives each wait. A
   * longer `Retry-After` is honoured, up to a minute. Default: 300.
   */
  retryDelay?: number | ((failures: number, error: unknown) => number);
  /** Milliseconds from an answer to the next fetch, while the entry is in use and the tab visible. 0 turns it off. */
  pollInterval?: number | ((payload: Payload | undefined, error: unknown) => number);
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

/** Changes a copy of a payload in place, or returns a replacement. It runs again whenever new data comes. */
export type Recipe<Args extends unknown[], Payload> = (draft: Payload, ...args: Args) => unknown;

/** Makes an optimistic edit: to the entry with the given arguments or, without them, to every entry of the query. */
export interface EditFunction {
  <Args extends unknown[], Payload>(
    query: { forceQuery(...args: Args): Promise<Payload> },
    args: Given<Args>,
    recipe: Recipe<Given<Args>, Given<Payload>>,
  ): void;
  <Args extends unknown[], Payload>(
    query: { forceQuery(...args: Args): Promise<Payload> },
    recipe: Recipe<Given<Args>, Given<Payload>>,
  ): void;
}

/** The second argument of `createQuery`. */
export interface QueryOptions<Args extends unknown[] = never, Payload = unknown> extends CacheOptions<Payload> {
  /** Queries: the tags by which `invalidate` finds an entry. */
  tags?: Tags<Args, Payload>;
  /** Mutations: the tags to invalidate after a success. */
  invalidates?: Tags<Args, Payload>;
  /** Mutations: edits to show at once. A failure rolls them back. */
  optimistic?: (edit: EditFunction, ...args: Args) => void;
}

/** The settings of a query that was given none. */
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
export type Settings = QueryOptions<unknown[]> & Required<Pick<CacheOptions, keyof typeof defaults>>;

/** `base` with the options that are set laid over it. */
export function mergeOptions(base: Settings, options: object = {}): Settings {
  return { ...base, ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) };
}
