import { NONE, notify } from "./entry.ts";
import type { Entry } from "./model.ts";
import { setTags } from "./tags.ts";
import { startTimer, stopTimer } from "./timer.ts";

/** Empties the entry, and tells nobody. It leaves the cache, unless a hook holds it or may hydrate from it. */
export function emptyEntry(entry: Entry): void {
  entry.view = entry.data = entry.updatedAt = entry.failure = undefined;
  entry.isInvalidated = entry.predatesWrite = false;
  entry.replays = 0;
  entry.fetches = NONE;
  setTags(entry, NONE);
  stopTimer(entry);
  if (entry.observers || entry.serverView) scheduleRemoval(entry);
  else entry.cache.tables.get(entry.definition)!.delete(entry.key);
}

function removeEntry(entry: Entry): void {
  entry.serverView = undefined;
  emptyEntry(entry);
  notify(entry);
}

/** Has an entry that is not in use removed once its `keepUnusedFor` has passed. */
export function scheduleRemoval(entry: Entry): void {
  if (!entry.observers) startTimer(entry, entry.definition.settings.keepUnusedFor, removeEntry);
}
