import { clone } from "../values/copy.ts";
import type { EntryKey } from "../values/key.ts";
import { share } from "../values/share.ts";
import { cacheOf } from "./cache.ts";
import type { DataSource, Definition, Entry, EntryView, Fetch } from "./model.ts";

/** The view of every entry that waits for its first outcome. */
export const PENDING: EntryView = {
  status: "PENDING",
  payload: undefined,
  error: undefined,
  refreshing: false,
  hasPayload: false,
};

/** An empty list that all entries share. */
export const NONE: readonly never[] = [];

/** A monotonic clock: a visitor who changes the date changes no entry's age. */
export const now = (): number => performance.now();

/** Told of every entry, in any cache, that changes or goes. */
export const changeListeners = /* @__PURE__ */ new Set<(entry: Entry) => void>();

let lastOrder = 0;

/** A number that is greater than all before it, to put fetches and writes in order. */
export const nextOrder = (): number => ++lastOrder;

/** The entry for these arguments, which starts empty if there is none. */
export function ensureEntry(definition: Definition, key: EntryKey, args: readonly unknown[]): Entry {
  const cache = cacheOf(definition.client);
  let table = cache.tables.get(definition);
  if (!table) cache.tables.set(definition, (table = new Map()));
  let entry = table.get(key);
  if (!entry) {
    entry = {
      definition,
      cache,
      key,
      args: clone(args),
      view: undefined,
      serverView: undefined,
      data: undefined,
      updatedAt: undefined,
      failure: undefined,
      order: 0,
      isInvalidated: false,
      predatesWrite: false,
      replays: 0,
      tags: NONE,
      fetches: NONE,
      observers: undefined,
      usedAt: 0,
      pollTimer: undefined,
      removal: undefined,
    };
    table.set(key, entry);
  }
  return entry;
}

/** The newest fetch, unless something newer has been stored since it began. */
export function currentFetch({ fetches, order }: Entry): Fetch | undefined {
  const newest = fetches.at(-1);
  return newest && newest.order > order ? newest : undefined;
}

/** Whether the entry has no payload that may be served without fetching. */
export function isStale(entry: Entry, time = now()): boolean {
  if (entry.updatedAt === undefined || entry.isInvalidated || entry.failure || entry.replays) return true;
  return time - entry.updatedAt >= entry.definition.settings.cacheTimeout;
}

/** Stores a confirmed payload, and tells nobody. */
export function storeData(entry: Entry, payload: unknown, source: DataSource, updatedAt: number): void {
  const before = entry.data;
  entry.data = share(payload, before);
  entry.updatedAt = updatedAt;
  entry.failure = undefined;
  entry.cache.overlay?.onStore(entry, source, before);
}

function viewOf(entry: Entry): EntryView | undefined {
  const { failure, cache, definition } = entry;
  const fetch = currentFetch(entry);
  const hasPayload = entry.updatedAt !== undefined;
  const payload = hasPayload && cache.overlay ? cache.overlay.payloadOf(entry) : entry.data;
  if (fetch && !fetch.direction && !definition.settings.hidePendingOnRefresh) return PENDING;
  if (!hasPayload && !failure) return fetch && PENDING;
  const status = failure ? "REJECTED" : "FULFILLED";
  return { status, payload, error: failure?.error, refreshing: !!fetch, hasPayload };
}

/** Brings the entry's view up to date, and tells nobody. A view that is still true keeps its identity. */
export function updateView(entry: Entry): void {
  const { view } = entry;
  const next = viewOf(entry);
  const isSame =
    view &&
    view.status === next?.status &&
    view.refreshing === next.refreshing &&
    view.hasPayload === next.hasPayload &&
    Object.is(view.payload, next.payload) &&
    Object.is(view.error, next.error);
  if (!isSame) entry.view = next;
}

const viewsWithoutFailure = /* @__PURE__ */ new WeakMap<EntryView, EntryView>();

/** A view for a reader who has not seen its failure, and need not since it is being tried again. */
export function withoutFailure(view: EntryView): EntryView {
  if (view.status !== "REJECTED") return view;
  if (!view.hasPayload) return PENDING;
  if (!viewsWithoutFailure.has(view)) viewsWithoutFailure.set(view, { ...view, status: "FULFILLED", error: undefined });
  return viewsWithoutFailure.get(view)!;
}

/** Tells observers and listeners to look at the entry again. */
export function notify(entry: Entry): void {
  entry.observers?.forEach((observer) => observer());
  if (changeListeners.size) for (const listener of changeListeners) listener(entry);
}

/** Shows the entry as it now is. */
export function publish(entry: Entry): void {
  updateView(entry);
  notify(entry);
}
