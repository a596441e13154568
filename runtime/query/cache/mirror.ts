import { createTree } from "../../pub/create-pub.ts";
import { batch, ref, snapshot, subscribe, type Pub } from "../../pub/index.ts";
import { nodeOf } from "../../pub/node.ts";
import { allEntries, cacheOf, type Cache, type Client, type Definition } from "./cache.ts";
import { watchers, type Entry, type EntryView } from "./entry.ts";
import { write } from "./load.ts";
import { share } from "./share.ts";
import type { QueryState } from "../hooks/use-query.ts";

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

interface Mirror {
  readonly pub: QueryPubState;
  show(entry: Entry): void;
}

const mirrors = /* @__PURE__ */ new WeakMap<Cache, Mirror>();

function reflect(entry: Entry): void {
  const mirror = mirrors.get(entry.cache);
  try {
    if (mirror) batch(() => mirror.show(entry));
  } catch (error) {
    // A listener that throws is no failure of the query.
    console.error(error);
  }
}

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
  for (const { definition, key, view } of entries) {
    if (definition.kind === "mutation") mutations.set(definition.name, recordOf(view!));
    else queries.set(definition.name, Object.assign(queries.get(definition.name) ?? {}, { [key]: recordOf(view!) }));
  }
  return { queries: Object.fromEntries(queries), mutations: Object.fromEntries(mutations) };
}

function connect(cache: Cache): QueryPubState {
  const present = allEntries(cache).filter((entry) => entry.view);
  // A request's cache is its own already, so its pub needs no further isolation.
  const pub = createTree(stateOf(present), !!cache.scope) as QueryPubState;
  const tables = new Map<Definition, Map<string, Fields>>();

  const placeOf = ({ definition: { kind, name }, key }: Entry): [holder: Fields, key: string] =>
    kind === "mutation" ? [pub.mutations, name] : [pub.queries[name]!, key];

  const follow = (entry: Entry): void => {
    const { definition, key, args } = entry;
    const [holder, field] = placeOf(entry);
    const record = holder[field] as Fields;
    tables.set(definition, (tables.get(definition) ?? new Map()).set(key, record));
    if (definition.kind === "mutation") return;
    // A write to a payload in the pub sets the entry.
    subscribe(record, (state, changed) => {
      if ((state === record && changed !== "payload") || !entry.view) return;
      const payload = payloadOf(record, entry.view);
      if (tables.get(definition)?.get(key) === record && !Object.is(payload, entry.view.payload)) {
        write(definition, args, payload);
      }
    });
  };

  const show = (entry: Entry): void => {
    const { definition, key, view } = entry;
    const isQuery = definition.kind !== "mutation";
    const table = tables.get(definition);
    const record = table?.get(key);
    if (view && record) {
      const { payload, ...rest } = recordOf(view);
      if (!Object.is(payloadOf(record, view), payload)) record.payload = payload;
      if (!view.refreshing) delete record.refreshing;
      Object.assign(record, rest);
    } else if (view) {
      if (isQuery && !table?.size) pub.queries[definition.name] = {};
      const [holder, field] = placeOf(entry);
      holder[field] = recordOf(view);
      follow(entry);
    } else if (table?.delete(key)) {
      const [holder, field] = placeOf(entry);
      delete holder[field];
      if (isQuery && !table.size) delete pub.queries[definition.name];
    }
  };

  present.forEach(follow);
  watchers.add(reflect);
  mirrors.set(cache, { pub, show });
  return pub;
}

/**
 * A query pub: a pub that shows the current visitor's cache. It is filled when it is first touched, so an app that
 * reads only through hooks pays nothing for it.
 */
export function mirrorOf(client: Client): Pub<QueryPubState> {
  const current = (): object => {
    const cache = cacheOf(client);
    return mirrors.get(cache)?.pub ?? connect(cache);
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
