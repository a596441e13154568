import { batch } from "../../pub/notify.ts";
import { allEntries, type Cache } from "./cache.ts";
import { checkTags } from "./check-options.ts";
import { notify, setOf, type Entry } from "./entry.ts";
import { clear, revive } from "./flight.ts";

/** Marks an entry stale, and with it every answer that is on its way. */
export function markStale(entry: Entry): void {
  entry.invalid = entry.predatesWrite = true;
  for (const flight of entry.flights) flight.outdated = true;
}

/** Told of each `invalidate` and each mutation's `invalidates` outside a request, before any refresh starts. */
export const invalidationListeners = /* @__PURE__ */ new Set<(tags: readonly string[]) => void>();

/** Marks the entries with these tags stale and gives them. It fetches nothing. */
export function markTagsStale(cache: Cache, tags: readonly string[]): Set<Entry> {
  const hit = new Set<Entry>();
  for (const tag of tags) {
    for (const flight of cache.flights) (flight.missed ??= new Set()).add(tag);
    for (const entry of setOf(cache.tagged.get(tag))) hit.add(entry);
  }
  hit.forEach(markStale);
  return hit;
}

/** Marks the entries with these tags stale, and refreshes those in use. */
export function invalidateTags(cache: Cache, tags: readonly string[]): void {
  if (process.env.NODE_ENV !== "production") checkTags(tags, "invalidate(...tags) takes strings");
  const hit = markTagsStale(cache, tags);
  if (tags.length && !cache.scope) for (const listener of invalidationListeners) listener(tags);
  hit.forEach(revive);
}

/** Forgets everything, and fetches nothing. */
export function resetCache(cache: Cache): void {
  const entries = allEntries(cache);
  cache.resets++;
  cache.edits.clear();
  // Nobody is told until all is gone, or a listener could read what is left.
  entries.forEach(clear);
  batch(() => entries.forEach(notify));
}
