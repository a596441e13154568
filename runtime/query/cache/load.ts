import type { Definition } from "./cache.ts";
import { entryOf, isStale, liveFlight, nextTurn, now, setTags, store, type Entry } from "./entry.ts";
import { handled, release, revive, schedule, start, type Flight } from "./flight.ts";
import { keyOf } from "./key.ts";
import { tagsOf } from "./options.ts";

/** Awaits a fetch, and keeps it alive until `signal` aborts. */
export function join(flight: Flight, signal?: AbortSignal): Promise<unknown> {
  flight.waiters++;
  if (!signal) return flight.promise;
  return handled(
    new Promise((resolve, reject) => {
      const leave = (): void => {
        flight.waiters--;
        release(flight.entry);
        reject(signal.reason);
      };
      signal.addEventListener("abort", leave);
      flight.promise.then(resolve, reject).then(() => signal.removeEventListener("abort", leave));
      if (signal.aborted) leave();
    }),
  );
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
    entry = entryOf(definition, keyOf(args), args);
  } catch (error) {
    return Promise.reject(error);
  }
  const time = now();
  // While the entry is in use, `usedAt` is where the wait for the next poll began.
  if (!entry.users) entry.usedAt = time;
  if (!force && entry.view?.hasPayload && !isStale(entry, time)) return Promise.resolve(entry.view.payload);

  const flight = liveFlight(entry);
  if (force || !flight || flight.outdated || flight.extends || !definition.settings.avoidRepeatInProgress) {
    return join(start(entry, args), signal);
  }
  const answer = join(flight, signal);
  // Only the answer can tell whether an invalidation that came before this call was meant for it.
  if (!flight.missed) return answer;
  const isGood = (): boolean => !entry.invalid && entry.turn === flight.turn;
  return handled(answer.then((payload) => (isGood() ? payload : load(definition, args, false, signal))));
}

/** Sets a payload by hand. It is newer than every fetch in flight. */
export function write(definition: Definition, args: readonly unknown[], value: unknown): void {
  const entry = entryOf(definition, keyOf(args), args);
  const isUpdate = typeof value === "function";
  // Armed first, so that an update that throws leaves no empty entry behind for good.
  if (!entry.users) entry.usedAt = now();
  schedule(entry);
  const payload = isUpdate ? value(entry.data) : value;
  const tags = tagsOf(definition.settings.tags, payload, args);
  // An update builds on the old payload, so a refresh that was due still is.
  entry.invalid = isUpdate && (entry.invalid || !!liveFlight(entry));
  entry.predatesWrite &&= isUpdate;
  entry.turn = nextTurn();
  store(entry, payload);
  if (tags) setTags(entry, tags);
  revive(entry);
  release(entry);
}
