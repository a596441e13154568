import { cacheOf, type Cache, type Definition } from "./cache.ts";
import type { Flight } from "./flight.ts";
import { clone, share } from "./share.ts";

/** Where a request stands. */
export type QueryStatus = "PENDING" | "FULFILLED" | "REJECTED";

/** What an entry shows. It is replaced on each change, never altered. */
export interface EntryView {
  readonly status: QueryStatus;
  readonly payload: unknown;
  readonly error: unknown;
  readonly refreshing: boolean;
  readonly hasPayload: boolean;
}

/** The state of one query for one argument list. */
export interface Entry {
  readonly definition: Definition;
  readonly cache: Cache;
  readonly key: string;
  readonly args: readonly unknown[];
  /** Missing until something is asked for or stored, and again after a reset. */
  view: EntryView | undefined;
  /** The confirmed payload, without optimistic edits. */
  data: unknown;
  /** When `data` came, by the monotonic clock. Missing while there is none. */
  at: number | undefined;
  failure: { error: unknown; extends: Flight["extends"] } | undefined;
  /** The turn in which the stored outcome was asked for. A fetch from an earlier turn cannot replace it. */
  turn: number;
  invalid: boolean;
  /** The payload is from before a write that may have changed it. Unlike `invalid`, a failed refresh leaves it set. */
  predatesWrite: boolean;
  tags: readonly string[];
  /** Oldest first. */
  flights: readonly Flight[];
  /** The mounted hooks. */
  users: Set<() => void> | undefined;
  usedAt: number;
  /** Polls while the entry is in use, and otherwise drops it. */
  timer: ReturnType<typeof setTimeout> | undefined;
  /** What the server rendered. */
  seed?: EntryView;
}

export const PENDING: EntryView = {
  status: "PENDING",
  payload: undefined,
  error: undefined,
  refreshing: false,
  hasPayload: false,
};

export const NONE: readonly never[] = [];

/** A monotonic clock: a visitor who changes the date changes no entry's age. */
export const now = (): number => performance.now();

/** Told of every entry, in any cache, that changes or goes. */
export const watchers = /* @__PURE__ */ new Set<(entry: Entry) => void>();

let turns = 0;

/** A number that is greater than all before it, to put fetches and writes in order. */
export const nextTurn = (): number => ++turns;

/** The entry for these arguments, made empty if there is none. */
export function entryOf(definition: Definition, key: string, args: readonly unknown[]): Entry {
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
      data: undefined,
      at: undefined,
      failure: undefined,
      turn: 0,
      invalid: false,
      predatesWrite: false,
      tags: NONE,
      flights: NONE,
      users: undefined,
      usedAt: 0,
      timer: undefined,
    };
    table.set(key, entry);
  }
  return entry;
}

/** The newest fetch, unless something newer has been stored since it began. */
export function liveFlight(entry: Entry): Flight | undefined {
  const flight = entry.flights.at(-1);
  return flight && flight.turn > entry.turn ? flight : undefined;
}

/** Whether the entry has no payload that may be served without asking. */
export function isStale(entry: Entry, time = now()): boolean {
  const { at } = entry;
  return at === undefined || entry.invalid || !!entry.failure || time - at >= entry.definition.settings.cacheTimeout;
}

/** What is filed under a tag, as a set. */
export function setOf(filed: Entry | Set<Entry> | undefined): Set<Entry> {
  return filed instanceof Set ? filed : new Set(filed && [filed]);
}

/** Files the entry under these tags, and no others. */
export function setTags(entry: Entry, tags: readonly string[]): void {
  const { tagged } = entry.cache;
  for (const tag of entry.tags) {
    const filed = tagged.get(tag);
    if (filed instanceof Set ? filed.delete(entry) && !filed.size : filed === entry) tagged.delete(tag);
  }
  for (const tag of (entry.tags = tags)) tagged.set(tag, tagged.has(tag) ? setOf(tagged.get(tag)).add(entry) : entry);
}

/** Stores a confirmed payload. */
export function store(entry: Entry, payload: unknown, at = now()): void {
  entry.data = share(payload, entry.data);
  entry.at = at;
  entry.failure = undefined;
}

/** Brings the entry's view up to date, and tells nobody. */
export function updateView(entry: Entry): void {
  const { view, cache, definition } = entry;
  const flight = liveFlight(entry);
  const failure = flight ? undefined : entry.failure;
  const hidden = flight && !flight.extends && !definition.settings.hidePendingOnRefresh;
  const hasPayload = entry.at !== undefined && !hidden;
  let payload = entry.data;
  if (hasPayload) {
    for (const edit of cache.edits) payload = edit(payload, entry);
    if (payload !== entry.data) payload = share(payload, view?.payload);
  }
  const status = failure ? "REJECTED" : "FULFILLED";
  const next: EntryView = { status, payload, error: failure?.error, refreshing: !!flight, hasPayload };
  if (!hasPayload && !failure) entry.view = flight && PENDING;
  else if (!view || (Object.keys(next) as (keyof EntryView)[]).some((name) => next[name] !== view[name])) {
    entry.view = next;
  }
}

/** Tells hooks and watchers to look at the entry again. */
export function notify(entry: Entry): void {
  for (const user of entry.users ?? NONE) user();
  for (const watcher of watchers) watcher(entry);
}

/** Shows the entry as it now is. */
export function publish(entry: Entry): void {
  updateView(entry);
  notify(entry);
}
