import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { cacheOf, findEntry, type Definition } from "../cache/cache.ts";
import { definitionOf, type AnyQuery } from "../cache/definition.ts";
import { entryOf, isStale, liveFlight, PENDING, type Entry, type EntryView } from "../cache/entry.ts";
import { start } from "../cache/flight.ts";
import { keyOf } from "../cache/key.ts";
import { clone } from "../cache/share.ts";
import { retain } from "../cache/usage.ts";

interface Target {
  readonly definition: Definition;
  readonly key: string;
  readonly args: readonly unknown[];
}

/** What one hook remembers from render to render. */
interface Memory {
  views: readonly EntryView[];
  resets: number;
  /** The entries for which it has already done what a new user does. */
  met: Set<Entry | undefined>;
}

interface Store {
  subscribe(listener: () => void): () => void;
  read(): readonly EntryView[];
  readSeeds(): readonly EntryView[];
  ask(): void;
}

function countResets(targets: readonly Target[]): number {
  return targets.reduce((sum, { definition }) => sum + cacheOf(definition.client).resets, 0);
}

function createStore(targets: readonly Target[], memory: Memory, passive?: boolean): Store {
  // Entries are made in effects, and by then an argument such as a pub may no longer match its key.
  const copies = targets.map(({ args }) => clone(args));
  const entries = (): Entry[] => targets.map(({ definition, key }, index) => entryOf(definition, key, copies[index]!));
  const isNew = (entry?: Entry): boolean => !passive && !memory.met.has(entry);

  const reader = (pick: (entry?: Entry) => EntryView | undefined) => (): readonly EntryView[] => {
    const resets = countResets(targets);
    const views = targets.map(({ definition, key }) => pick(findEntry(definition, key)) ?? PENDING);
    const last = memory.views;
    // A reset counts as a change even if all was PENDING before it, since the hook must ask again.
    if (resets !== memory.resets || views.length !== last.length || views.some((view, at) => view !== last[at])) {
      memory.views = views;
      memory.resets = resets;
    }
    return memory.views;
  };

  return {
    subscribe(listener) {
      const stops = entries().map((entry) => retain(entry, listener));
      return () => stops.forEach((stop) => stop());
    },
    // A failure from before this hook came is about to be tried again, so it is not shown.
    read: reader((entry) => (isNew(entry) && !entry?.view?.hasPayload ? PENDING : entry?.view)),
    readSeeds: reader((entry) => entry?.seed),
    ask() {
      const all = entries();
      const due = all.filter((entry) => !entry.view || entry.invalid || (isNew(entry) && isStale(entry)));
      memory.met = new Set(all);
      for (const entry of due) if (!liveFlight(entry)) start(entry);
    },
  };
}

/**
 * Reads entries and keeps them in use. On mounting it fetches those that are missing or invalidated and, unless
 * `passive`, those that are stale or failed.
 */
export function useEntries(
  list: readonly { query: AnyQuery; args: readonly unknown[] }[],
  { passive }: { passive?: boolean } = {},
): readonly EntryView[] {
  const targets = list.map(({ query, args }) => ({ definition: definitionOf(query), key: keyOf(args), args }));
  const [memory] = useState<Memory>(() => ({ views: [], resets: 0, met: new Set() }));
  const identity = targets.map(({ definition, key }) => definition.id + key).join();
  const store = useMemo(() => createStore(targets, memory, passive), [identity, passive]);
  const views = useSyncExternalStore(store.subscribe, store.read, store.readSeeds);
  const resets = countResets(targets);
  useEffect(() => {
    // After a reset another render is due, which this component may not survive.
    if (resets === countResets(targets)) store.ask();
  }, [store, views]);
  // A hidden <Activity> keeps state, and showing it again is a new visit.
  useEffect(() => () => memory.met.clear(), []);
  return views;
}
