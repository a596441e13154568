import { entryKeyOf } from "../values/key.ts";
import { currentFetch, ensureEntry, isStale, now } from "./entry.ts";
import { abortUnwanted, handled, startFetch } from "./fetch.ts";
import type { Definition, Entry, Fetch } from "./model.ts";

/** Awaits a fetch, and keeps it alive until `signal` aborts. */
export function joinFetch(fetch: Fetch, signal?: AbortSignal): Promise<unknown> {
  fetch.waiters++;
  if (!signal) return fetch.promise;
  return handled(
    new Promise((resolve, reject) => {
      const leave = (): void => {
        fetch.waiters--;
        abortUnwanted(fetch.entry);
        reject(signal.reason);
      };
      signal.addEventListener("abort", leave);
      fetch.promise.then(resolve, reject).then(() => signal.removeEventListener("abort", leave));
      if (signal.aborted) leave();
    }),
  );
}

/** The running fetch whose answer would serve a new caller too, if there is one. */
export function joinableFetch(entry: Entry): Fetch | undefined {
  const fetch = currentFetch(entry);
  if (!fetch || fetch.isInvalidated || fetch.direction) return undefined;
  return entry.definition.settings.avoidRepeatInProgress ? fetch : undefined;
}

/** The payload for these arguments: from the cache while it is fresh, unless forced. */
export function load(
  definition: Definition,
  args: readonly unknown[],
  force?: boolean,
  signal?: AbortSignal,
): Promise<unknown> {
  let entry: Entry;
  try {
    signal?.throwIfAborted();
    entry = ensureEntry(definition, entryKeyOf(args), args);
  } catch (error) {
    return Promise.reject(error);
  }
  if (!force && entry.view?.hasPayload) {
    const time = now();
    // While the entry is in use, `usedAt` is where the wait for the next poll began.
    if (!entry.observers) entry.usedAt = time;
    if (!isStale(entry, time)) return Promise.resolve(entry.view.payload);
  }
  const fetch = force ? undefined : joinableFetch(entry);
  if (!fetch) return joinFetch(startFetch(entry, args), signal);
  return fetch.missedTags ? joinOrLoadAgain(fetch, signal) : joinFetch(fetch, signal);
}

/** Tags were invalidated while the fetch ran, and only its answer can tell whether they were its own. */
function joinOrLoadAgain(fetch: Fetch, signal: AbortSignal | undefined): Promise<unknown> {
  const { entry } = fetch;
  return handled(
    joinFetch(fetch, signal).then((payload) => {
      const isCurrent = !entry.isInvalidated && entry.order === fetch.order;
      return isCurrent ? payload : load(entry.definition, entry.args, false, signal);
    }),
  );
}
