import { currentScope, type Scope } from "../../pub/scope.ts";
import type { Entry } from "./entry.ts";
import type { Flight } from "./flight.ts";
import { defaults, type Settings } from "./options.ts";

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
  kind: "query" | "mutation" | "route";
  fn: (...args: unknown[]) => unknown;
  settings: Settings;
  /** The object that users hold. */
  query?: object;
}

/** All that one query pub holds for one visitor. */
export interface Cache {
  readonly client: Client;
  readonly scope: Scope | undefined;
  readonly tables: Map<Definition, Map<string, Entry>>;
  /** A tag mostly names one entity, and a set for it would be an eighth of that entry's memory. */
  readonly tagged: Map<string, Entry | Set<Entry>>;
  readonly flights: Set<Flight>;
  /** Pending optimistic edits, oldest first. */
  readonly edits: Set<(payload: unknown, entry: Entry) => unknown>;
  resets: number;
}

/** The ready-made query pub. */
export const defaultClient: Client = { settings: defaults, definitions: /* @__PURE__ */ new Map() };

const caches = /* @__PURE__ */ new Set<WeakRef<Cache>>();

/** The current request's cache of a query pub or, outside a request, its only one. */
export function cacheOf(client: Client): Cache {
  const scope = currentScope();
  let cache = scope ? (scope.queries.get(client) as Cache | undefined) : client.cache;
  if (!cache) {
    cache = {
      client,
      scope,
      tables: new Map(),
      tagged: new Map(),
      flights: new Set(),
      edits: new Set(),
      resets: 0,
    };
    if (scope) scope.queries.set(client, cache);
    else caches.add(new WeakRef((client.cache = cache)));
  }
  return cache;
}

/** The caches of all query pubs that the current visitor has used. */
export function allCaches(): Cache[] {
  const scope = currentScope();
  if (scope) return [...scope.queries.values()] as Cache[];
  return [...caches].flatMap((held) => held.deref() ?? (caches.delete(held), []));
}

/** A query's entries, as a list that stays put while they change. */
export function entriesOf(definition: Definition, cache = cacheOf(definition.client)): Entry[] {
  return [...(cache.tables.get(definition)?.values() ?? [])];
}

/** The entry under a key, if there is one. */
export function findEntry(definition: Definition, key: string): Entry | undefined {
  return cacheOf(definition.client).tables.get(definition)?.get(key);
}

/** All entries of a cache, as a list that stays put while they change. */
export function allEntries(cache: Cache): Entry[] {
  return [...cache.tables.values()].flatMap((table) => [...table.values()]);
}
