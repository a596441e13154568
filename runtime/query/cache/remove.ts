import { NONE, notify, now } from "./entry.ts";
import type { Cache, Entry, RemovalBatch } from "./model.ts";
import { setTags } from "./tags.ts";
import { startTimer } from "./timer.ts";

// How long a page may take to hydrate, however soon its query drops unused entries.
const HYDRATION_TIME = 60_000;

/** Entries that came with the server's HTML, and that no hook has read since. */
export const awaitingHydration = /* @__PURE__ */ new WeakSet<Entry>();

/** Empties the entry, and tells nobody. It leaves the cache, unless a hook holds it or may hydrate from it. */
export function emptyEntry(entry: Entry): void {
  entry.view = entry.data = entry.updatedAt = entry.failure = undefined;
  entry.isInvalidated = entry.predatesWrite = false;
  entry.replays = 0;
  entry.fetches = NONE;
  setTags(entry, NONE);
  if (entry.observers || entry.serverView) return scheduleRemoval(entry);
  entry.cache.tables.get(entry.definition)!.delete(entry.key);
  leaveBatch(entry);
}

function leaveBatch(entry: Entry): void {
  const batch = entry.removal;
  entry.removal = undefined;
  if (batch?.entries.delete(entry) && !batch.entries.size) clearTimeout(batch.timer);
}

function keptUntil(entry: Entry): number {
  const { keepUnusedFor } = entry.definition.settings;
  const needsLonger = keepUnusedFor < HYDRATION_TIME && awaitingHydration.has(entry);
  return entry.usedAt + (needsLonger ? HYDRATION_TIME : keepUnusedFor);
}

function removeIfDue(entry: Entry): void {
  leaveBatch(entry);
  if (entry.observers || entry.fetches.length) return;
  // Using an entry only moves `usedAt`, which is cheaper than moving it to another batch.
  if (now() < keptUntil(entry)) return scheduleRemoval(entry);
  entry.serverView = undefined;
  emptyEntry(entry);
  notify(entry);
}

function batchFor(cache: Cache, time: number): RemovalBatch {
  const latest = cache.latestRemoval;
  if (latest?.time === time && latest.entries.size) return latest;
  const entries = new Set<Entry>();
  const timer = startTimer(time, () => {
    cache.latestRemoval = undefined;
    entries.forEach(removeIfDue);
  });
  return (cache.latestRemoval = { time, entries, timer });
}

/** Has an entry that is not in use removed once its `keepUnusedFor` has passed. A request's cache needs no timers. */
export function scheduleRemoval(entry: Entry): void {
  const time = Math.ceil(keptUntil(entry));
  if (entry.observers || entry.cache.scope || time >= (entry.removal?.time ?? Infinity)) return;
  leaveBatch(entry);
  entry.removal = batchFor(entry.cache, time);
  entry.removal.entries.add(entry);
}
