// What development tools may see and do. Nothing here is public.
import { allCaches, allEntries } from "./cache/cache.ts";
import { changeListeners, isStale, now } from "./cache/entry.ts";
import { startFetch } from "./cache/fetch.ts";
import { forgetEntries } from "./cache/invalidate.ts";
import { joinFetch } from "./cache/load.ts";
import type { Definition, Entry, QueryStatus } from "./cache/model.ts";
import { keyOf } from "./values/key.ts";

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

const keyText = ({ definition, args }: Entry): string => (definition.kind === "mutation" ? "" : keyOf(args));
const idOf = (entry: Entry): string => `${entry.definition.id}:${keyText(entry)}`;
const shownEntries = (): Entry[] => allCaches().flatMap((cache) => allEntries(cache).filter((entry) => entry.view));
const entryWith = (id: string): Entry | undefined => shownEntries().find((entry) => idOf(entry) === id);

/** Every entry of every query pub. Each call gives a new list. */
export function listEntries(): EntryInfo[] {
  return shownEntries().map((entry) => {
    const { definition, tags, updatedAt } = entry;
    const key = keyText(entry);
    const { status, refreshing, payload, error } = entry.view!;
    const { name, kind } = definition;
    const age = updatedAt === undefined ? undefined : now() - updatedAt;
    const inUse = !!entry.observers;
    const stale = kind !== "mutation" && isStale(entry);
    return { id: idOf(entry), name, kind, key, status, refreshing, stale, age, tags, payload, error, inUse };
  });
}

/** Calls `listener` a microtask after entries change or go, once for all of them. Ageing is no change. */
export function subscribeToEntries(listener: () => void): () => void {
  let due = false;
  const onChange = (): void => {
    if (due) return;
    due = true;
    queueMicrotask(() => {
      due = false;
      if (changeListeners.has(onChange)) listener();
    });
  };
  changeListeners.add(onChange);
  return () => void changeListeners.delete(onChange);
}

/** Fetches an entry again. A mutation is never repeated. */
export function refreshEntry(id: string): void {
  const entry = entryWith(id);
  if (entry && entry.definition.kind !== "mutation") void joinFetch(startFetch(entry));
}

/** Forgets an entry. A mounted hook fetches it again. */
export function dropEntry(id: string): void {
  const entry = entryWith(id);
  if (entry) forgetEntries(entry.cache, [entry]);
}
