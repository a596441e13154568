// The records that a cache is made of. They refer to each other, and so share a file.
import type { Scope } from "../../pub/scope.ts";
import type { EntryKey } from "../values/key.ts";
import type { QueryKind, Settings } from "./options.ts";

/** One query pub: its definitions, which all requests share, and the cache that it uses outside a request. */
export interface Client {
  settings: Settings;
  readonly definitions: Map<string, Definition>;
  cache?: Cache;
}

/** A named query or mutation. A hot reload changes it in place, so that older holders follow. */
export interface Definition {
  readonly client: Client;
  readonly name: string;
  /** Unique across query pubs. */
  readonly id: number;
  kind: QueryKind;
  fn: (...args: unknown[]) => unknown;
  settings: Settings;
  /** The object that users hold. */
  query?: object;
  /** Gives the arguments of the entry that a user's call means. A route's query has several spellings for one entry. */
  readArgs?: (args: readonly unknown[]) => readonly unknown[];
}

/** All that one query pub holds for one visitor. */
export interface Cache {
  readonly client: Client;
  readonly scope: Scope | undefined;
  /** The entries of each query, by key. */
  readonly tables: Map<Definition, Map<EntryKey, Entry>>;
  /** A tag mostly names one entity, and a set for it would be an eighth of that entry's memory. */
  readonly tagged: Map<string, Entry | Set<Entry>>;
  /** The fetches that are running, and whose outcome the cache still takes. */
  readonly fetches: Set<Fetch>;
  /** Present while optimistic edits are pending. */
  overlay: Overlay | undefined;
  /** The seeds that `hydrate` has been given. */
  hydratedSeeds?: WeakSet<object>;
  /** The batch that the next unused entry may join. */
  latestRemoval: RemovalBatch | undefined;
  /** Goes up whenever entries are forgotten that a hook may be waiting for. */
  resets: number;
}

/** How an entry's data came: as an answer, as a page that was added, or from `set` with a payload or an updater. */
export type DataSource = "answer" | "page" | "set" | "updater";

/** All that the cache knows of optimistic edits, so that a page without mutations ships none of their code. */
export interface Overlay {
  /** The entry's data with the edits laid over it. Edits that have succeeded may become part of the data. */
  payloadOf(entry: Entry): unknown;
  /** Called when the entry has new data, with the data from before. */
  onStore(entry: Entry, source: DataSource, before: unknown): void;
}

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

/** The end of a list at which a page is added. */
export type Direction = "next" | "previous";

/** How the latest fetch failed. */
export interface Failure {
  readonly error: unknown;
  /** Set if only the adding of a page failed. */
  readonly direction: Direction | undefined;
}

/** The state of one query for one argument list. */
export interface Entry {
  readonly definition: Definition;
  readonly cache: Cache;
  readonly key: EntryKey;
  readonly args: readonly unknown[];
  /** Missing until something is fetched or stored, and again after a reset. */
  view: EntryView | undefined;
  /** What the server rendered, which React needs again to hydrate. */
  serverView: EntryView | undefined;
  /** The confirmed payload, without optimistic edits. */
  data: unknown;
  /** When `data` came, by the monotonic clock. Missing while there is none. */
  updatedAt: number | undefined;
  failure: Failure | undefined;
  /** The `order` of the fetch or the write that is stored. An earlier fetch cannot replace it. */
  order: number;
  /** A refresh is due, whatever the payload's age. */
  isInvalidated: boolean;
  /** The payload is from before a write that may have changed it. A failed refresh leaves this set. */
  predatesWrite: boolean;
  /** How many answers in a row have had updaters replayed on them. Such an answer may hold a change twice. */
  replays: number;
  tags: readonly string[];
  /** Oldest first. */
  fetches: readonly Fetch[];
  /** The mounted hooks. An entry that has any is in use. */
  observers: Set<() => void> | undefined;
  /** The start of the wait for the next poll while it is in use, and otherwise for its removal. */
  usedAt: number;
  pollTimer: ReturnType<typeof setTimeout> | undefined;
  removal: RemovalBatch | undefined;
}

/** Unused entries that fall due in the same millisecond, and so share a timer. */
export interface RemovalBatch {
  readonly time: number;
  readonly entries: Set<Entry>;
  readonly timer: ReturnType<typeof setTimeout>;
}

/** A run of a query function, as `queryContext()` sees it. */
export interface Call {
  readonly scope: Scope | undefined;
  /** The function has taken its context, and so is expected to heed an abort. */
  isAbortable: boolean;
  /** Made only when the signal is read, or aborts. */
  controller: AbortController | undefined;
}

/** One call of a query function for an entry, with its retries. */
export interface Fetch extends Call {
  readonly entry: Entry;
  /** Its place among all fetches and writes. */
  readonly order: number;
  /** Set if it only adds a page, and so makes the rest no fresher. */
  readonly direction: Direction | undefined;
  readonly promise: Promise<unknown>;
  readonly resolve: (payload: unknown) => void;
  readonly reject: (error: unknown) => void;
  /** Callers that await it. Mounted hooks are counted on the entry. */
  waiters: number;
  failureCount: number;
  /** Set once it has failed and waits to try again. */
  retryTimer?: ReturnType<typeof setTimeout>;
  /** It was invalidated on the way, so its answer is outdated on arrival. */
  isInvalidated?: boolean;
  /** Tags invalidated on the way. The answer may turn out to carry one. */
  missedTags?: Set<string>;
  /** Applies to the answer the updaters that `set` was given on the way. */
  replayUpdaters?: (answer: unknown) => unknown;
}
