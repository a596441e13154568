import { currentScope } from "../../pub/scope.ts";
import type { Call } from "./model.ts";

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

let running: Call | undefined;
let browserFetch: typeof fetch | undefined;

/** Sets what `queryContext().fetch` uses outside a request. Without one it is the global `fetch`. */
export function setBrowserFetch(replacement: typeof fetch | undefined): void {
  browserFetch = replacement;
}

/** Calls `fn` so that `queryContext()` describes this call. */
export function runAs<T>(call: Call, fn: (...args: unknown[]) => T, args: readonly unknown[]): T {
  const outer = running;
  running = call;
  try {
    return fn(...args);
  } finally {
    running = outer;
  }
}

/** Calls `work`, which is no query's function, so that `queryContext()` works in it all the same. */
export function withQueryContext<T>(work: () => T): T {
  return runAs({ scope: currentScope(), isAbortable: false, controller: undefined }, work, []);
}

/** The call whose query function is running. From now on it counts as one that heeds an abort. */
export function runningCall(): Call {
  if (!running) throw new Error("Call queryContext() inside a query function, before its first await.");
  running.isAbortable = true;
  return running;
}

function createSignal(call: Call): AbortSignal {
  call.controller ??= new AbortController();
  const { signal } = call.controller;
  return call.scope ? AbortSignal.any([signal, call.scope.request.signal]) : signal;
}

/** The running query's `signal` and `fetch`. Call it in a query function, before the first `await`. */
export function queryContext(): QueryContext {
  const call = runningCall();
  const { scope } = call;
  // Signals are costly on a server, and a query that reads a database mostly needs none.
  let signal: AbortSignal | undefined;
  const getSignal = (): AbortSignal => (signal ??= createSignal(call));
  return {
    get signal() {
      return getSignal();
    },
    fetch(input, init) {
      const given = init?.signal ?? (input as Request).signal;
      const either = given ? AbortSignal.any([given, getSignal()]) : getSignal();
      return (scope?.fetch ?? browserFetch ?? fetch)(input, { ...init, signal: either });
    },
    request: scope?.request,
    context: scope?.context as QueryRouterContext | undefined,
  };
}
