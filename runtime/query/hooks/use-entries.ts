import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { cacheOf, findEntry } from "../cache/cache.ts";
import { definitionOf, type AnyQuery } from "../cache/definition.ts";
import { currentFetch, ensureEntry, isStale, PENDING, withoutFailure } from "../cache/entry.ts";
import { startFetch } from "../cache/fetch.ts";
import type { Definition, Entry, EntryView, Failure } from "../cache/model.ts";
import { observe } from "../cache/observe.ts";
import { clone } from "../values/copy.ts";
import { entryKeyOf, type EntryKey } from "../values/key.ts";

/** An entry that a hook reads, which need not exist yet. */
interface Target {
  readonly definition: Definition;
  readonly key: EntryKey;
  readonly args: readonly unknown[];
}

/** What one hook remembers from render to render. */
interface Memory {
  views: readonly EntryView[];
  resets: number;
  /** The entries that it has mounted on, each with the failure that was then being tried again. */
  mounted: Map<Entry, Failure | undefined>;
}

interface Store {
  subscribe(listener: () => void): () => void;
  getViews(): readonly EntryView[];
  getServerViews(): readonly EntryView[];
  fetchWhatIsDue(): void;
}

function countResets(targets: readonly Target[]): number {
  return targets.reduce((sum, { definition }) => sum + cacheOf(definition.client).resets, 0);
}

/** An error stays on the screen until a success, but one from before the hook came is not put there during its retry. */
function visibleView(entry: Entry, { mounted }: Memory, passive: boolean | undefined): EntryView | undefined {
  const { view, failure } = entry;
  if (!view || !failure) return view;
  const isRetried = mounted.has(entry)
    ? view.refreshing && mounted.get(entry) === failure
    : view.refreshing || !passive;
  return isRetried ? withoutFailure(view) : view;
}

function createStore(targets: readonly Target[], memory: Memory, passive: boolean | undefined): Store {
  // Entries are created in effects, and by then an argument such as a pub may no longer match its key.
  const keptArgs = targets.map(({ args }) => clone(args));
  const ensureEntries = (): Entry[] =>
    targets.map(({ definition, key }, index) => ensureEntry(definition, key, keptArgs[index]!));

  const readViews = (viewOf: (entry: Entry) => EntryView | undefined): readonly EntryView[] => {
    const views = targets.map(({ definition, key }) => {
      const entry = findEntry(definition, key);
      return (entry && viewOf(entry)) ?? PENDING;
    });
    const resets = countResets(targets);
    const isSame = views.length === memory.views.length && views.every((view, index) => view === memory.views[index]);
    // A reset counts as a change even if all was PENDING before it, since the hook must fetch again.
    if (!isSame || resets !== memory.resets) Object.assign(memory, { views, resets });
    return memory.views;
  };

  return {
    subscribe(listener) {
      const stops = ensureEntries().map((entry) => observe(entry, listener));
      return () => stops.forEach((stop) => stop());
    },
    getViews: () => readViews((entry) => visibleView(entry, memory, passive)),
    getServerViews: () => readViews((entry) => entry.serverView),
    fetchWhatIsDue() {
      const before = memory.mounted;
      const entries = ensureEntries();
      const isDue = (entry: Entry): boolean =>
        !entry.view || entry.isInvalidated || (!passive && !before.has(entry) && isStale(entry));
      const retriedFailure = (entry: Entry): Failure | undefined => {
        if (before.has(entry)) return before.get(entry);
        return isDue(entry) || currentFetch(entry) ? entry.failure : undefined;
      };
      memory.mounted = new Map(entries.map((entry) => [entry, retriedFailure(entry)]));
      for (const entry of entries) if (isDue(entry) && !currentFetch(entry)) startFetch(entry);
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
  const targets = list.map(({ query, args }) => ({ definition: definitionOf(query), key: entryKeyOf(args), args }));
  const [memory] = useState<Memory>(() => ({ views: [], resets: 0, mounted: new Map() }));
  const identity = targets.map(({ definition, key }) => `${definition.id} ${typeof key} ${key}`).join("\n");
  const store = useMemo(() => createStore(targets, memory, passive), [identity, passive]);
  const views = useSyncExternalStore(store.subscribe, store.getViews, store.getServerViews);
  const resets = countResets(targets);
  useEffect(() => {
    // After a reset another render is due, which this component may not survive.
    if (resets === countResets(targets)) store.fetchWhatIsDue();
  }, [store, views]);
  // A hidden <Activity> keeps its state, and showing it again counts as mounting.
  useEffect(() => () => memory.mounted.clear(), []);
  return views;
}
