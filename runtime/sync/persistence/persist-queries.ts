import { warnOnce } from "../../pub/warn-once.ts";
import {
  type AnyQuery,
  entriesInUse,
  type EntryEvent,
  identityOfQuery,
  isQuery,
  onEntryChange,
  onEntryUse,
  onInvalidate,
  readEntry,
  resetListeners,
  restoreEntry,
} from "../../query/router-port.ts";
import { identityOf } from "../../routing/access/session-types.ts";
import { isVisitorInDoubt } from "../../routing/access/visitor.ts";
import { storedEntries } from "../../routing/pages/browser-loader.ts";
import { markListeners, type Outdated, writeCount } from "../../routing/pages/writes.ts";
import { type BatchedWrites, batchWrites } from "./batched-writes.ts";
import * as records from "./entry-records.ts";
import { noteOutdated } from "./outdated-note.ts";
import { mayStoreFor, onSession, presentSession } from "./owner.ts";
import { isInBrowser } from "./per-visitor.ts";
import { type FollowedEntry, saveEntries } from "./save-entries.ts";
import { warnOfMissingId } from "./warn.ts";

/** The persisted queries, by name. */
const persisted = /* @__PURE__ */ new Map<string, AnyQuery>();
/** Their entries that are in memory, by key. */
const followed = /* @__PURE__ */ new Map<string, FollowedEntry>();
/** Each is told the key of an entry that has been restored. */
const restoreListeners = /* @__PURE__ */ new Set<(key: string) => void>();

let writes: BatchedWrites | undefined;
/** The visitor whose entries have been restored. */
let openedFor: string | undefined;

function report(cause: unknown): void {
  warnOnce("persistQueries: entries stay in this tab for now, because IndexedDB has failed.", cause);
}

/** The visitor whose entries may be read and written now, if there is one. Roles count, since data depends on them. */
function presentVisitor(): string | undefined {
  const session = presentSession();
  return mayStoreFor(session) ? identityOf(session!) : undefined;
}

function persistedName(query: AnyQuery): string | undefined {
  const identity = identityOfQuery(query);
  const own = persisted.get(identity.name);
  return own && identityOfQuery(own) === identity ? identity.name : undefined;
}

function restore(name: string, record: records.EntryRecord): void {
  const query = persisted.get(name)!;
  const { args, seed } = records.fromRecord(record) ?? {};
  if (!args || !restoreEntry(query, args, seed!)) return;
  const key = records.entryKey(name, args);
  followed.set(key, { name, query, args, hasChanged: false });
  for (const listener of restoreListeners) listener(key);
}

async function restoreKeys(name: string, keys: string[]): Promise<void> {
  if (!keys.length) return;
  const stored = await records.readRecords(keys);
  // Both the visitor and what is outdated may have changed during the read.
  const visitor = presentVisitor();
  if (visitor) for (const record of stored.filter(records.usableBy(visitor))) restore(name, record);
}

/** Once for each visitor: restores their entries, and removes all else. */
async function openStore(): Promise<void> {
  if (presentSession() === undefined || presentVisitor() === openedFor) return;
  const stored = await records.readAllRecords();
  const visitor = presentVisitor();
  if (!visitor || visitor === openedFor) return;
  openedFor = visitor;
  const isUsable = records.usableBy(visitor);
  const unusable = new Map<string, undefined>();
  for (const [key, record] of stored) {
    if (!isUsable(record)) unusable.set(key, undefined);
    else records.countRecord(key, record);
  }
  const removed = records.writeRecords(unusable);
  for (const name of persisted.keys()) {
    for (const key of records.knownKeysOf(name))
      if (stored.has(key)) restore(name, stored.get(key) as records.EntryRecord);
  }
  // What was saved during the read may have stood under a key that has now been removed.
  for (const [key, entry] of followed) entry.hasChanged ||= unusable.has(key);
  writes!.schedule();
  await removed;
}

function follow({ query, args }: Pick<EntryEvent, "query" | "args">): void {
  const name = persistedName(query);
  const view = name && readEntry(query, args);
  if (!view) return;
  const key = records.entryKey(name, args);
  followed.set(key, { name, query, args, hasChanged: true });
  writes!.schedule();
  // It may have been dropped from the memory since the start, or been stored by another tab.
  if (view.status === "PENDING" && openedFor) restoreKeys(name, [key]).catch(report);
}

function save(): void {
  const visitor = presentVisitor();
  // An answer that comes while the cookie may have changed could be the next visitor's.
  if (visitor && !isVisitorInDoubt()) saveEntries(followed, visitor).catch(report);
  else if (!visitor && presentSession()) warnOfMissingId();
}

function outdateStored(outdated: Outdated): void {
  if (!noteOutdated(outdated)) records.clearRecords().catch(report);
  // The note counts against more than the cache has outdated, so what still holds is stored anew.
  if (outdated === true) for (const entry of followed.values()) entry.hasChanged = true;
  writes!.schedule();
}

function forgetStored(): void {
  outdateStored(true);
  records.clearRecords().catch(report);
}

function whenRestored(query: AnyQuery, args: readonly unknown[], ended: Promise<unknown>): Promise<unknown> {
  const name = persistedName(query);
  if (!name) return ended;
  const wanted = records.entryKey(name, args);
  let listener!: (key: string) => void;
  const restored = new Promise<void>((resolve) => (listener = (key) => key === wanted && resolve()));
  restoreListeners.add(listener);
  return Promise.race([ended, restored]).finally(() => restoreListeners.delete(listener));
}

function start(): void {
  writes = batchWrites(save);
  storedEntries.whenRestored = whenRestored;
  onEntryChange(follow);
  onEntryUse(follow);
  onInvalidate(outdateStored);
  markListeners.add(outdateStored);
  // A change of visitor is a reset too.
  resetListeners.add(forgetStored);
  onSession(() => {
    writes!.schedule();
    openStore().catch(report);
  });
  // This code has loaded after a write, and cannot tell what that has changed.
  if (writeCount()) outdateStored(true);
  openStore().catch(report);
}

/** Keeps the entries of these queries in IndexedDB, per visitor. After a reload they show at once and refresh behind. */
export function persistQueries(...queries: AnyQuery[]): void {
  if (!queries.every(isQuery)) {
    throw new TypeError(
      'persistQueries() takes what createQuery(fn)("name") or namedQuery("name") gives, and no mutation.',
    );
  }
  if (!isInBrowser() || typeof indexedDB === "undefined") return;
  if (!writes) start();
  for (const query of queries) {
    const { name } = identityOfQuery(query);
    if (persistedName(query)) continue;
    if (persisted.has(name)) throw new Error(`persistQueries: two queries are named "${name}". Rename one of them.`);
    persisted.set(name, query);
    for (const { args } of entriesInUse(query)) follow({ query, args });
    restoreKeys(name, records.knownKeysOf(name)).catch(report);
  }
}
