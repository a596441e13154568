// The stored entries of queries, in IndexedDB. docs/persistence.md describes their format.
import { parse, stringify } from "devalue";
import { clear, createStore, entries, getMany, promisifyRequest, type UseStore } from "idb-keyval";
import { buildVersion } from "../../compat/browser-manifest.ts";
import { keyOf, type Seed } from "../../query/router-port.ts";
import { readOutdated } from "./outdated-note.ts";

const FORMAT = "react-layers/entry/1";
const MAX_ENTRIES = 500;
const MAX_CHARACTERS = 5_000_000;
const MAX_CHARACTERS_EACH = 1_000_000;
const MAX_AGE_MS = 7 * 24 * 60 * 60 * 1000;

/** One entry, as it is stored. */
export interface EntryRecord {
  format: string;
  /** The id and the roles of the visitor whom it was loaded for. */
  visitor: string;
  build: string | null;
  fetchedAt: number;
  /** When it was last known not to be outdated. */
  savedAt: number;
  tags: string[];
  /** The arguments and the payload. */
  value: string;
}

let store: UseStore | undefined;

/** The size and the age of each record that this tab has written, or found at its start. */
const known = /* @__PURE__ */ new Map<string, { size: number; fetchedAt: number }>();

function database(): UseStore {
  return (store ??= createStore("react-layers", "entries"));
}

// Another build's code may expect another shape. The dev server's version changes with each start.
function presentBuild(): string | null {
  return (process.env.NODE_ENV === "production" && buildVersion()) || null;
}

/** The key of an entry. Without `args`, how the keys of all that query's entries begin. */
export function entryKey(name: string, args?: readonly unknown[]): string {
  return `${encodeURIComponent(name)}:${args ? keyOf(args) : ""}`;
}

/** The record for an entry, unless it is too large. It throws if the payload holds something that cannot be stored. */
export function toRecord(visitor: string, args: readonly unknown[], seed: Seed): EntryRecord | undefined {
  const value = stringify([args, seed.payload]);
  if (value.length > MAX_CHARACTERS_EACH) return;
  const savedAt = Date.now();
  const { tags, age } = seed;
  return { format: FORMAT, visitor, build: presentBuild(), fetchedAt: savedAt - age, savedAt, tags, value };
}

/** The arguments and the payload in a record, unless it is damaged. */
export function fromRecord({ value, fetchedAt, tags }: EntryRecord): { args: unknown[]; seed: Seed } | undefined {
  try {
    const [args, payload] = parse(value) as [unknown[], unknown];
    return { args: [...args], seed: { payload, age: Math.max(Date.now() - fetchedAt, 0), tags } };
  } catch {
    return undefined;
  }
}

/** Gives a test of whether a stored value is a record that this visitor may be shown now. */
export function usableBy(visitor: string): (stored: unknown) => stored is EntryRecord {
  const isOutdated = readOutdated();
  const time = Date.now();
  return (stored): stored is EntryRecord => {
    const record = (stored ?? {}) as EntryRecord;
    if (record.format !== FORMAT || typeof record.value !== "string" || !Array.isArray(record.tags)) return false;
    // After the clock has been set back, nothing tells which writes came later.
    const isRecent = record.savedAt <= time && time - record.fetchedAt < MAX_AGE_MS;
    const isOurs = record.visitor === visitor && record.build === presentBuild();
    return isOurs && isRecent && !isOutdated(record.savedAt, record.tags);
  };
}

/** Everything that is stored, by key. */
export async function readAllRecords(): Promise<Map<string, unknown>> {
  return new Map(await entries<string, unknown>(database()));
}

/** What is stored under these keys. */
export function readRecords(keys: string[]): Promise<unknown[]> {
  return getMany(keys, database());
}

/** The keys of a query's records, as far as this tab knows. */
export function knownKeysOf(name: string): string[] {
  return [...known.keys()].filter((key) => key.startsWith(entryKey(name)));
}

/** Counts a record towards the limits. */
export function countRecord(key: string, { value, fetchedAt }: EntryRecord): void {
  known.set(key, { size: key.length + value.length, fetchedAt });
}

function keysOverLimits(): string[] {
  const newestFirst = [...known].sort(([, a], [, b]) => b.fetchedAt - a.fetchedAt);
  let total = 0;
  const isOver = ({ size }: { size: number }, index: number): boolean =>
    (total += size) > MAX_CHARACTERS || index >= MAX_ENTRIES;
  return newestFirst.filter(([, record], index) => isOver(record, index)).map(([key]) => key);
}

/** Stores records, removes the keys that have none, and then the oldest records that exceed the limits. */
export async function writeRecords(changes: Map<string, EntryRecord | undefined>): Promise<unknown> {
  for (const [key, record] of changes) {
    if (record) countRecord(key, record);
    else known.delete(key);
  }
  for (const key of keysOverLimits()) {
    known.delete(key);
    changes.set(key, undefined);
  }
  if (!changes.size) return;
  return database()("readwrite", (records) => {
    for (const [key, record] of changes) {
      if (record) records.put(record, key);
      else records.delete(key);
    }
    // A closing page does not last until the transaction would commit by itself.
    records.transaction.commit();
    return promisifyRequest(records.transaction);
  });
}

/** Removes all records. */
export async function clearRecords(): Promise<void> {
  known.clear();
  return clear(database());
}
