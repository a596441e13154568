// What development tools may see and do. Nothing here is public.
import { allCaches, allEntries, type Definition } from "./cache/cache.ts";
import { isStale, now, publish, watchers, type Entry, type QueryStatus } from "./cache/entry.ts";
import { clear, start } from "./cache/flight.ts";
import { join } from "./cache/load.ts";

/** One cache entry, as it was when it was listed. */
export interface EntryInfo {
  /** Unique across query pubs, and the same from one listing to the next. */
  readonly id: string;
  readonly name: string;
  readonly kind: Definition["kind"];
  /** Empty for a mutation. */
  readonly key: string;
  readonly status: QueryStatus;
  readonly refreshing: boolean;
  readonly stale: boolean;
  /** Milliseconds since the payload came, if there is one. */
  readonly age: number | undefined;
  readonly tags: readonly string[];
  readonly payload: unknown;
  readonly error: unknown;
  /** Whether a mounted hook or page reads it. */
  readonly inUse: boolean;
}

const idOf = ({ definition, key }: Entry): string => `${definition.id}:${key}`;
const shownEntries = (): Entry[] => allCaches().flatMap((cache) => allEntries(cache).filter((entry) => entry.view));
const entryWith = (id: string): Entry | undefined => shownEntries().find((entry) => idOf(entry) === id);

/** Every entry of every query pub. Each call gives a new list. */
export function listEntries(): EntryInfo[] {
  return shownEntries().map((entry) => {
    const { definition, key, tags, at, users } = entry;
    const { status, refreshing, payload, error } = entry.view!;
    const { name, kind } = definition;
    const age = at === undefined ? undefined : now() - at;
    const stale = kind !== "mutation" && isStale(entry);
    return { id: idOf(entry), name, kind, key, status, refreshing, stale, age, tags, payload, error, inUse: !!users };
  });
}

/** Calls `listener` a microtask after entries change or go, once for all of them. Ageing is no change. */
export function subscribeToEntries(listener: () => void): () => void {
  let due = false;
  const watcher = (): void => {
    if (due) return;
    due = true;
    queueMicrotask(() => {
      due = false;
      if (watchers.has(watcher)) listener();
    });
  };
  watchers.add(watcher);
  return () => void watchers.delete(watcher);
}

/** Fetches an entry again. A mutation is never repeated. */
export function refreshEntry(id: string): void {
  const entry = entryWith(id);
  if (entry && entry.definition.kind !== "mutation") void join(start(entry));
}

/** Forgets an entry. A mounted hook asks for it again. */
export function dropEntry(id: string): void {
  const entry = entryWith(id);
  if (!entry) return;
  // Hooks that already show PENDING would otherwise see no change, and never ask again.
  entry.cache.resets++;
  clear(entry);
  publish(entry);
}
