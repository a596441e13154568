// The stored form of a pub, and the keys that it stands under. docs/persistence.md describes both.
import { warnOnce } from "../../pub/warn-once.ts";
import { stringify, unflatten } from "devalue";
import { hasGetter, isFields, isSameKind } from "./contents.ts";
import { type Steps, waitFor } from "./steps.ts";

const FORMAT = "react-layers/pub/1";
const MAX_SLOTS = 50;

/** A place for texts, such as `localStorage`. Each method may give a promise. */
export interface PersistStorage {
  getItem(key: string): unknown;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
}

/** What the running code expects of a stored value. */
export interface Schema {
  name: string;
  version: number;
  migrate?: (stored: unknown, version: number) => unknown;
  initial: object;
}

/** One state of a stored value. */
export interface Revision {
  /** Its own id, and then those of the revisions that it builds on, latest first. */
  lineage: readonly string[];
  value: object;
}

interface PubRecord {
  format: string;
  version: number;
  lineage: string[];
  /** The fields of the initial value that the pub no longer had. Any other that is missing is new in the code. */
  deleted: string[];
  value: Parameters<typeof unflatten>[0];
}

/** The key that a pub reads and writes, and what is there. */
export interface Slot {
  key: string;
  revision?: Revision;
  isMigrated?: boolean;
}

/** How all keys of one owner's pubs begin. */
export function keyPrefixOf(owner: string): string {
  return `react-layers:pub:${owner}:`;
}

/** The first key of a pub. */
export function recordKey(owner: string, name: string): string {
  return keyPrefixOf(owner) + encodeURIComponent(name);
}

function missingFields(value: object, initial: object): string[] {
  const keys = isFields(initial) ? Object.keys(initial) : [];
  return keys.filter((key) => !Object.hasOwn(value, key) && !hasGetter(initial, key));
}

/** The text to store for a revision. It throws if the value holds something that cannot be stored. */
export function encodeRecord({ version, initial }: Schema, { lineage, value }: Revision): string {
  const head = JSON.stringify({ format: FORMAT, version, lineage, deleted: missingFields(value, initial) });
  return `${head.slice(0, -1)},"value":${stringify(value)}}`;
}

function parseRecord(stored: unknown): PubRecord {
  // Some stores parse JSON by themselves.
  const record = (typeof stored === "string" ? JSON.parse(stored) : stored) as PubRecord;
  const { format, version, lineage, deleted } = record;
  const isWhole = Number.isInteger(version) && Array.isArray(deleted) && Array.isArray(lineage) && !!lineage[0];
  if (format !== FORMAT || !isWhole) throw new Error(`It is no record of the format ${FORMAT}.`);
  return record;
}

function openRecord({ version, migrate, initial }: Schema, record: PubRecord): Revision {
  if (record.version > version) throw new Error(`It has version ${record.version}, and this code has ${version}.`);
  let value: unknown = unflatten(record.value);
  if (record.version < version) {
    if (!migrate) throw new Error(`It has version ${record.version}. Give persist() a migrate function.`);
    value = migrate(value, record.version);
  }
  if (!isSameKind(value, initial)) throw new Error("It is not of the same kind as the pub's initial value.");
  for (const key of missingFields(value as object, initial)) {
    if (!record.deleted.includes(key)) value = { ...(value as object), [key]: Reflect.get(initial, key) as unknown };
  }
  return { lineage: record.lineage, value: value as object };
}

/** All that is stored for a pub, by key, and the first key that is free. */
function* readAll(storage: PersistStorage, first: string): Steps<{ found: Map<string, unknown>; free: string }> {
  const found = new Map<string, unknown>();
  while (found.size < MAX_SLOTS) {
    const key = found.size ? `${first}:${found.size}` : first;
    const stored = yield* waitFor(storage.getItem(key));
    if (stored == null) return { found, free: key };
    found.set(key, stored);
  }
  throw new Error(`The store has ${MAX_SLOTS} values for this pub. Its getItem must give null for an unused key.`);
}

/**
 * Finds the record of the highest version that opens, or else a free key. Any other value is set aside by leaving it
 * where it is: that works in a full store, and a newer tab or a later deploy still finds it.
 */
export function* findSlot(storage: PersistStorage, first: string, schema: Schema): Steps<Slot> {
  const { found, free } = yield* readAll(storage, first);
  const orSetAside = <Result>(key: string, read: () => Result): Result | undefined => {
    try {
      return read();
    } catch (cause) {
      warnOnce(`persist("${schema.name}"): the value under "${key}" cannot be used, and is left as it is.`, cause);
    }
  };
  const records = [...found].flatMap(([key, stored]) => orSetAside(key, () => ({ ...parseRecord(stored), key })) ?? []);
  for (const record of records.sort((a, b) => b.version - a.version)) {
    const revision = orSetAside(record.key, () => openRecord(schema, record));
    if (revision) return { key: record.key, revision, isMigrated: record.version < schema.version };
  }
  return { key: free };
}

/** Removes all of one owner's values of a pub, also those that were set aside. */
export function* removeRecords(storage: PersistStorage, first: string): Steps {
  const { found } = yield* readAll(storage, first);
  for (const key of [...found.keys()].reverse()) yield* waitFor(storage.removeItem(key));
}
