import type { Flight } from "./flight.ts";

/** The router's context, as far as a query needs it. Augment this interface to add a server's own fields. */
export interface QueryRouterContext {
  get<T>(key: { defaultValue?: T }): T;
  set<T>(key: { defaultValue?: T }, value: T): void;
}

/** What `queryContext()` gives. */
export interface QueryContext {
  /** Aborts when nobody waits for the answer any more. */
  readonly signal: AbortSignal;
  /** Carries `signal`. On the server it answers a relative address in process, as the visitor. */
  readonly fetch: typeof fetch;
  /** The visitor's request; only on the server. */
  readonly request?: Request;
  /** The router's context; only on the server. */
  readonly context?: QueryRouterContext;
}

let running: Flight | undefined;
let browserFetch: typeof fetch | undefined;

/** Sets what `queryContext().fetch` uses outside a request. Without one it is the global `fetch`. */
export function setBrowserFetch(replacement: typeof fetch | undefined): void {
  browserFetch = replacement;
}

/** Runs `fn` so that `queryContext()` describes this fetch. */
export function within<T>(flight: Flight, fn: () => T): T {
  const outer = running;
  running = flight;
  try {
    return fn();
  } finally {
    running = outer;
  }
}

/** The fetch whose query function is running. */
export function runningFlight(): Flight {
  if (!running) throw new Error("Call queryContext() inside a query function, before its first await.");
  return running;
}

/** The running query's `signal` and `fetch`. Call it in a query function, before the first `await`. */
export function queryContext(): QueryContext {
  const flight = runningFlight();
  const { scope } = flight.entry.cache;
  const own = (flight.controller ??= new AbortController()).signal;
  const signal = scope ? AbortSignal.any([own, scope.request.signal]) : own;
  return {
    signal,
    fetch(input, init) {
      const given = init?.signal ?? (input as Request).signal;
      const either = given ? AbortSignal.any([given, signal]) : signal;
      return (scope?.fetch ?? browserFetch ?? fetch)(input, { ...init, signal: either });
    },
    request: scope?.request,
    context: scope?.context as QueryRouterContext | undefined,
  };
}
