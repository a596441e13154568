import { createTree } from "../pub/create-pub.ts";
import { batch, ref, snapshot, subscribe, type Pub } from "../pub/index.ts";
import { nodeOf } from "../pub/node.ts";
import { allEntries, cacheOf } from "./cache/cache.ts";
import { changeListeners } from "./cache/entry.ts";
import type { Cache, Client, Entry, EntryView } from "./cache/model.ts";
import { setData } from "./cache/set-data.ts";
import { keyOf } from "./values/key.ts";
import { share } from "./values/share.ts";
import type { QueryState } from "./hooks/use-query.ts";

/** One entry of a query pub. `refreshing` is there only while a fetch runs behind the payload. */
export type QueryRecord = QueryState<unknown> & { readonly refreshing?: true };

/** What a query pub holds. A name appears with its first entry and leaves with its last. */
export interface QueryPubState {
  /** By name, then by the key of the arguments. */
  readonly queries: Record<string, Record<string, QueryRecord>>;
  /** The latest call of each mutation, by name. */
  readonly mutations: Record<string, QueryRecord>;
}

type Fields = Record<string, unknown>;

/** The pub that shows one cache. */
interface Mirror {
  readonly pub: QueryPubState;
  /** The part of the pub that shows each entry. */
  readonly records: Map<Entry, Fields>;
  /** How many entries each query has in the pub. */
  readonly counts: Map<string, number>;
  /** The cache's count of resets, as far as the pub shows them. */
  resets: number;
}

const mirrors = /* @__PURE__ */ new WeakMap<Cache, Mirror>();

function recordOf({ status, payload, error, refreshing }: EntryView): Fields {
  // A pub would copy an error that is a plain object.
  const kept = error && typeof error === "object" ? ref(error) : error;
  return { status, payload, error: kept, ...(refreshing && { refreshing }) };
}

/** A record's payload as plain data: the view's own, if they are equal. */
function payloadOf({ payload }: Fields, view: EntryView): unknown {
  return share(nodeOf(payload) ? snapshot(payload as object) : payload, view.payload);
}

function stateOf(entries: Entry[]): object {
  const queries = new Map<string, Fields>();
  const mutations = new Map<string, Fields>();
  for (const { definition, args, view } of entries) {
    if (definition.kind === "mutation") mutations.set(definition.name, recordOf(view!));
    else
      queries.set(
        definition.name,
        Object.assign(queries.get(definition.name) ?? {}, { [keyOf(args)]: recordOf(view!) }),
      );
  }
  return { queries: Object.fromEntries(queries), mutations: Object.fromEntries(mutations) };
}

function placeOf({ pub }: Mirror, { definition: { kind, name }, args }: Entry): [holder: Fields, field: string] {
  return kind === "mutation" ? [pub.mutations, name] : [pub.queries[name]!, keyOf(args)];
}

/** Notes the record that shows an entry. From now on, a write to its payload sets the entry. */
function trackRecord(mirror: Mirror, entry: Entry): void {
  const { definition, args } = entry;
  const [holder, field] = placeOf(mirror, entry);
  const record = holder[field] as Fields;
  mirror.records.set(entry, record);
  if (definition.kind === "mutation") return;
  mirror.counts.set(definition.name, (mirror.counts.get(definition.name) ?? 0) + 1);
  subscribe(record, (written, key) => {
    const isPayloadWrite = written !== record || key === "payload";
    if (!isPayloadWrite || !entry.view || mirror.records.get(entry) !== record) return;
    const payload = payloadOf(record, entry.view);
    if (!Object.is(payload, entry.view.payload)) setData(definition, args, payload);
  });
}

function addRecord(mirror: Mirror, entry: Entry, view: EntryView): void {
  const { kind, name } = entry.definition;
  if (kind !== "mutation" && !mirror.counts.get(name)) mirror.pub.queries[name] = {};
  const [holder, field] = placeOf(mirror, entry);
  holder[field] = recordOf(view);
  trackRecord(mirror, entry);
}

function updateRecord(record: Fields, view: EntryView): void {
  const { payload, ...rest } = recordOf(view);
  if (!Object.is(payloadOf(record, view), payload)) record.payload = payload;
  if (!view.refreshing) delete record.refreshing;
  Object.assign(record, rest);
}

function removeRecord(mirror: Mirror, entry: Entry): void {
  const { kind, name } = entry.definition;
  const [holder, field] = placeOf(mirror, entry);
  mirror.records.delete(entry);
  delete holder[field];
  if (kind === "mutation") return;
  const count = mirror.counts.get(name)! - 1;
  mirror.counts.set(name, count);
  if (!count) delete mirror.pub.queries[name];
}

function showEntry(mirror: Mirror, entry: Entry): void {
  const { cache, view } = entry;
  // All that a reset has emptied goes at once, or a listener could read what is left.
  if (mirror.resets !== cache.resets) {
    mirror.resets = cache.resets;
    for (const shown of mirror.records.keys()) if (!shown.view) removeRecord(mirror, shown);
  }
  const record = mirror.records.get(entry);
  if (view && record) updateRecord(record, view);
  else if (view) addRecord(mirror, entry, view);
  else if (record) removeRecord(mirror, entry);
}

function onEntryChange(entry: Entry): void {
  const mirror = mirrors.get(entry.cache);
  try {
    if (mirror) batch(() => showEntry(mirror, entry));
  } catch (error) {
    // A listener that throws is no failure of the query.
    console.error(error);
  }
}

function createMirror(cache: Cache): Mirror {
  const present = allEntries(cache).filter((entry) => entry.view);
  // A request's cache is its own already, so its pub needs no further isolation.
  const pub = createTree(stateOf(present), !!cache.scope) as QueryPubState;
  const mirror: Mirror = { pub, records: new Map(), counts: new Map(), resets: cache.resets };
  for (const entry of present) trackRecord(mirror, entry);
  changeListeners.add(onEntryChange);
  mirrors.set(cache, mirror);
  return mirror;
}

/**
 * A query pub: a pub that shows the current visitor's cache. It is filled when it is first touched, so an app that
 * reads only through hooks pays nothing for it.
 */
export function mirrorOf(client: Client): Pub<QueryPubState> {
  const current = (): object => {
    const cache = cacheOf(client);
    return (mirrors.get(cache) ?? createMirror(cache)).pub;
  };
  const refuse = (): never => {
    throw new TypeError("A query pub's own fields cannot be changed. Use reset(), or set() on a query.");
  };
  return new Proxy({} as Pub<QueryPubState>, {
    get: (_, key) => Reflect.get(current(), key),
    has: (_, key) => key in current(),
    ownKeys: () => Reflect.ownKeys(current()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(current(), key),
    defineProperty: refuse,
    deleteProperty: refuse,
    preventExtensions: refuse,
  });
}
