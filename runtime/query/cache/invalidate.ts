import { allEntries } from "./cache.ts";
import { checkTags } from "./check-options.ts";
import { notify } from "./entry.ts";
import { abortFetch, publishOrRefetch } from "./fetch.ts";
import type { Cache, Entry } from "./model.ts";
import { emptyEntry } from "./remove.ts";
import { entriesWithTag } from "./tags.ts";

/** Marks an entry as outdated by a write, and with it every answer that is on its way. It fetches nothing. */
export function outdate(entry: Entry): void {
  entry.isInvalidated = entry.predatesWrite = true;
  for (const fetch of entry.fetches) fetch.isInvalidated = true;
}

/** Told of each `invalidate` and each mutation's `invalidates` outside a request, before any refresh starts. */
export const invalidationListeners = /* @__PURE__ */ new Set<(tags: readonly string[]) => void>();

/** Outdates the entries with these tags and gives them. It fetches nothing. */
export function outdateTagged(cache: Cache, tags: readonly string[]): Set<Entry> {
  const entries = new Set<Entry>();
  for (const tag of tags) {
    for (const fetch of cache.fetches) (fetch.missedTags ??= new Set()).add(tag);
    for (const entry of entriesWithTag(cache, tag)) entries.add(entry);
  }
  entries.forEach(outdate);
  return entries;
}

/** Outdates the entries with these tags, and refreshes those in use. */
export function invalidateTags(cache: Cache, tags: readonly string[]): void {
  if (process.env.NODE_ENV !== "production") checkTags(tags, "invalidate(...tags) takes strings");
  const entries = outdateTagged(cache, tags);
  if (tags.length && !cache.scope) for (const listener of invalidationListeners) listener(tags);
  entries.forEach(publishOrRefetch);
}

/** Empties entries of one cache and aborts their fetches. Mounted hooks fetch again. */
export function forgetEntries(cache: Cache, entries: readonly Entry[]): void {
  // A hook that shows PENDING would otherwise see no change.
  cache.resets++;
  const fetches = entries.flatMap((entry) => entry.fetches);
  // Nobody is told until all are empty, or a listener could read what is left.
  entries.forEach(emptyEntry);
  for (const fetch of fetches) {
    cache.fetches.delete(fetch);
    // A write that is on its way is left to finish, and its caller learns how it went.
    if (fetch.entry.definition.kind !== "mutation") abortFetch(fetch);
  }
  entries.forEach(notify);
}

/** Told of each reset of a query pub outside a request, before its entries go. */
export const resetListeners = /* @__PURE__ */ new Set<() => void>();

/** Forgets all entries and optimistic edits, and fetches nothing. */
export function resetCache(cache: Cache): void {
  cache.overlay = undefined;
  if (!cache.scope) for (const listener of resetListeners) listener();
  forgetEntries(cache, allEntries(cache));
}
