// Writes the entries of persisted queries to the store as they change.
import { warnOnce } from "../../pub/warn-once.ts";
import { type AnyQuery, dehydrate, isOutdated, readEntry } from "../../query/router-port.ts";
import { hasFailed } from "../../routing/pages/page-state.tsx";
import { type EntryRecord, toRecord, writeRecords } from "./entry-records.ts";

/** An entry of a persisted query that is in memory. */
export interface FollowedEntry {
  name: string;
  query: AnyQuery;
  args: readonly unknown[];
  /** Whether it may differ from its record. */
  hasChanged: boolean;
}

function recordOf({ name, query, args }: FollowedEntry, visitor: string): EntryRecord | undefined {
  try {
    return toRecord(visitor, args, dehydrate(query, args));
  } catch (cause) {
    warnOnce(`persistQueries: an entry of "${name}" is not stored. Keep to plain data, Dates, Maps and Sets.`, cause);
  }
}

/** Brings the store in line with these entries, by key, and drops from them those that have left the memory. */
export function saveEntries(followed: Map<string, FollowedEntry>, visitor: string): Promise<unknown> {
  const changes = new Map<string, EntryRecord | undefined>();
  for (const [key, entry] of followed) {
    const view = readEntry(entry.query, entry.args);
    // An entry is outdated in silence, so each is asked.
    const isVoid = !!view && (isOutdated(entry.query, entry.args) || (view.hasPayload && hasFailed(view)));
    if (isVoid) changes.set(key, undefined);
    else if (entry.hasChanged && view?.status === "FULFILLED") changes.set(key, recordOf(entry, visitor));
    entry.hasChanged = false;
    if (isVoid || !view) followed.delete(key);
  }
  return writeRecords(changes);
}
