import { afterEach, beforeEach, vi } from "vitest";
import { queryContext } from "./cache/context.ts";
import { definitionOf } from "./cache/definition.ts";
import { ensureEntry } from "./cache/entry.ts";
import { createQueryPub } from "./index.ts";
import { entryKeyOf, keyOf } from "./values/key.ts";
import { observe } from "./cache/observe.ts";

/** Runs each test of the file on a clock that only `pass` moves. */
export function withFakeClock() {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());
}

/** Lets time pass, and all promise chains run. */
export const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

/** A query function whose calls the test answers, in any order. */
export function backend({ abortable = false } = {}) {
  const calls = [];
  const fn = (...args) =>
    new Promise((resolve, reject) => {
      const signal = abortable ? queryContext().signal : undefined;
      signal?.addEventListener("abort", () => reject(signal.reason));
      const answer = (value) => (resolve(value), pass());
      calls.push({ args, signal, answer, fail: (error) => (reject(error), pass()) });
    });
  return { fn, calls };
}

/** A new query pub with one query, "people", on such a backend. */
export function setup({ abortable = false, ...options } = {}) {
  const pub = createQueryPub();
  const { fn, calls } = backend({ abortable });
  const people = pub.createQuery(fn, options)("people");
  const record = (...args) => pub.queryPub.queries.people?.[keyOf(args)];
  const fill = (args, payload) => (people.forceQuery(...args), calls.at(-1).answer(payload));
  return { ...pub, people, calls, record, fill };
}

/** Keeps an entry in use, as a mounted hook does, until the returned function is called. */
export function hold(query, ...args) {
  return observe(ensureEntry(definitionOf(query), entryKeyOf(args), args), () => {});
}
