import { currentScope, type Scope } from "../../pub/scope.ts";
import { noteQueriesInUse } from "../first-use.ts";
import type { EntryKey } from "../values/key.ts";
import type { Cache, Client, Definition, Entry } from "./model.ts";
import { defaults } from "./options.ts";

/** The ready-made query pub. */
export const defaultClient: Client = { settings: defaults, definitions: /* @__PURE__ */ new Map() };

const unscopedCaches = /* @__PURE__ */ new Set<WeakRef<Cache>>();

function createCache(client: Client, scope: Scope | undefined): Cache {
  const cache: Cache = {
    client,
    scope,
    tables: new Map(),
    tagged: new Map(),
    fetches: new Set(),
    overlay: undefined,
    latestRemoval: undefined,
    resets: 0,
  };
  if (scope) {
    scope.queries.set(client, cache);
  } else {
    client.cache = cache;
    unscopedCaches.add(new WeakRef(cache));
    noteQueriesInUse();
  }
  return cache;
}

/** The current request's cache of a query pub or, outside a request, its only one. */
export function cacheOf(client: Client): Cache {
  const scope = currentScope();
  const cache = scope ? (scope.queries.get(client) as Cache | undefined) : client.cache;
  return cache ?? createCache(client, scope);
}

/** The caches of all query pubs that the current visitor has used. */
export function allCaches(): Cache[] {
  const scope = currentScope();
  if (scope) return [...scope.queries.values()] as Cache[];
  for (const held of unscopedCaches) if (!held.deref()) unscopedCaches.delete(held);
  return [...unscopedCaches].map((held) => held.deref()!);
}

/** A query's entries, as a list that stays put while they change. */
export function entriesOf(definition: Definition, cache = cacheOf(definition.client)): Entry[] {
  return [...(cache.tables.get(definition)?.values() ?? [])];
}

/** The entry under a key, if there is one. */
export function findEntry(definition: Definition, key: EntryKey): Entry | undefined {
  return cacheOf(definition.client).tables.get(definition)?.get(key);
}

/** All entries of a cache, as a list that stays put while they change. */
export function allEntries(cache: Cache): Entry[] {
  return [...cache.tables.keys()].flatMap((definition) => entriesOf(definition, cache));
}
