import { within } from "./context.ts";
import { liveFlight, nextTurn, NONE, now, publish, setTags, store, type Entry } from "./entry.ts";
import { tagsOf } from "./options.ts";
import type { Direction } from "../paging/paged.ts";
import { retryDelay } from "./retry.ts";
import { clone, share } from "./share.ts";

/** One call of a query function, with its retries. */
export interface Flight {
  readonly entry: Entry;
  readonly turn: number;
  /** It adds a page to the payload, and so makes the rest no fresher. */
  readonly extends?: Direction;
  readonly promise: Promise<unknown>;
  readonly reject: (error: unknown) => void;
  /** Callers that await it. Mounted hooks are counted on the entry. */
  waiters: number;
  /** It was invalidated on the way, so its answer is stale on arrival. */
  outdated?: boolean;
  /** Tags invalidated on the way. The answer may turn out to carry one. */
  missed?: Set<string>;
  /** Made only if the query function asks for its context. */
  controller?: AbortController;
  /** Set once it has failed and waits to try again. */
  timer?: ReturnType<typeof setTimeout>;
  /** A mutation's arguments, as a key. */
  key?: string;
  /** A mutation's answer, once its edits and invalidations are dealt with. */
  done?: Promise<unknown>;
}

/** A timer with a longer delay overflows and fires at once. */
const LONGEST = 2e9;

/** Marks a promise whose failure is shown elsewhere, so that it is no unhandled rejection. */
export function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}

/** Calls the query function, whatever is cached or in flight. */
export function start(entry: Entry, args: readonly unknown[] = clone(entry.args), extend?: Direction): Flight {
  const { definition, cache } = entry;
  const { tags } = definition.settings;
  let resolve!: (payload: unknown) => void;
  let reject!: (error: unknown) => void;
  const promise = handled(new Promise((yes, no) => ((resolve = yes), (reject = no))));
  const flight: Flight = { entry, turn: nextTurn(), extends: extend, promise, reject, waiters: 0 };
  let failures = 0;

  const settle = (): void => {
    if (flight.turn > entry.turn) {
      entry.turn = flight.turn;
      entry.invalid = !!flight.outdated || (!!flight.missed && entry.tags.some((tag) => flight.missed!.has(tag)));
      if (!entry.failure && !extend) entry.predatesWrite = entry.invalid;
    }
    land(flight);
  };

  const succeed = (answer: unknown): void => {
    if (!cache.flights.has(flight)) return resolve(share(answer));
    const newest = flight.turn > entry.turn;
    if (newest) {
      const next = tagsOf(tags, answer, args);
      store(entry, answer, extend ? entry.at : undefined);
      if (next) setTags(entry, next);
    }
    settle();
    resolve(newest && entry.view?.hasPayload ? entry.view.payload : share(answer));
  };

  const fail = (error: unknown): void => {
    if (cache.flights.has(flight)) {
      if (flight.turn > entry.turn) entry.failure = { error, extends: extend };
      settle();
    }
    reject(error);
  };

  const attempt = (): void => {
    // The caller may have changed its arguments since the first attempt.
    const given = failures && entry.key ? clone(entry.args) : args;
    const retry = (error: unknown): void => {
      const delay = cache.flights.has(flight) && isWanted(flight) ? retryDelay(entry, ++failures, error) : undefined;
      if (delay === undefined) throw error;
      // After a reset, a mutation would be sent in the next visitor's name.
      const again = (): void => (cache.flights.has(flight) ? attempt() : reject(error));
      flight.timer = setTimeout(again, Math.min(delay, LONGEST));
    };
    new Promise((answer) => answer(within(flight, () => definition.fn(...given)))).then(succeed, retry).catch(fail);
  };

  entry.flights = [...entry.flights, flight];
  cache.flights.add(flight);
  if (Array.isArray(tags)) setTags(entry, tags);
  attempt();
  publish(entry);
  if (entry.flights.length > 1) release(entry);
  return flight;
}

function isWanted(flight: Flight): boolean {
  return flight.waiters > 0 || (!!flight.entry.users && flight === liveFlight(flight.entry));
}

function land(flight: Flight): void {
  const { entry } = flight;
  entry.cache.flights.delete(flight);
  entry.flights = entry.flights.length > 1 ? entry.flights.filter((other) => other !== flight) : NONE;
  if (entry.flights.length) release(entry);
  entry.usedAt = now();
  revive(entry);
  schedule(entry);
}

/** Publishes the entry and, if it is in use and invalid, fetches it again. */
export function revive(entry: Entry): void {
  if (entry.invalid && entry.users && !liveFlight(entry)) start(entry);
  else publish(entry);
}

/** Ends a fetch: its signal aborts, and its callers get an AbortError. */
export function abort(flight: Flight): void {
  const controller = flight.controller ?? new AbortController();
  clearTimeout(flight.timer);
  controller.abort();
  flight.reject(controller.signal.reason);
}

/**
 * Aborts the entry's fetches that nobody wants any more. It looks a microtask later, since a user often leaves just
 * before the next one comes. A function that never took its signal cannot be stopped, so its answer is still cached.
 */
export function release(entry: Entry): void {
  queueMicrotask(() => {
    for (const flight of entry.flights) {
      if (!isWanted(flight) && (flight.controller || flight.timer)) {
        land(flight);
        abort(flight);
      }
    }
  });
}

/** Sets the entry's one timer: for the next poll while it is in use, otherwise for its end. */
export function schedule(entry: Entry): void {
  const { pollInterval, keepUnusedFor } = entry.definition.settings;
  clearTimeout(entry.timer);
  entry.timer = undefined;
  if (entry.cache.scope || entry.flights.length) return;
  const period = entry.users
    ? (typeof pollInterval === "function" ? pollInterval(entry.data) : pollInterval) || Infinity
    : keepUnusedFor;
  if (period === Infinity) return;
  entry.timer = setTimeout(onTimer, Math.min(Math.max(entry.usedAt + period - now(), 0), LONGEST), entry, period);
  entry.timer.unref?.();
}

function onTimer(entry: Entry, period: number): void {
  entry.timer = undefined;
  if (entry.flights.length) return;
  // A cache hit only moves `usedAt`, which is cheaper than setting a timer.
  if (now() < entry.usedAt + period) schedule(entry);
  else if (!entry.users) {
    entry.seed = undefined;
    clear(entry);
    publish(entry);
  } else if (entry.view && !globalThis.document?.hidden) start(entry);
}

/** Empties the entry and disowns its fetches. It leaves the cache, unless a hook holds it or may hydrate from it. */
export function clear(entry: Entry): void {
  const { flights, cache, definition } = entry;
  entry.view = entry.data = entry.at = entry.failure = undefined;
  entry.invalid = entry.predatesWrite = false;
  entry.flights = NONE;
  setTags(entry, NONE);
  if (entry.users || entry.seed) schedule(entry);
  else {
    clearTimeout(entry.timer);
    cache.tables.get(definition)!.delete(entry.key);
  }
  for (const flight of flights) {
    cache.flights.delete(flight);
    // A write that is on its way is left to finish, and its caller learns how it went.
    if (definition.kind !== "mutation") abort(flight);
  }
}
