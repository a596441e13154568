import { cacheOf, findEntry, type Cache } from "./cache.ts";
import { definitionOf, type AnyQuery } from "./definition.ts";
import { entryOf, notify, now, PENDING, setTags, store, updateView } from "./entry.ts";
import { schedule } from "./flight.ts";
import { keyOf } from "./key.ts";
import { share } from "./share.ts";

/** An entry on its way from the server to the browser. */
export interface Seed {
  payload: unknown;
  /** In milliseconds. The two clocks need not agree. */
  age: number;
  tags: string[];
}

const planted = /* @__PURE__ */ new WeakMap<Cache, WeakSet<Seed>>();

/** An entry's confirmed payload, for the browser. */
export function dehydrate(query: AnyQuery, args: readonly unknown[]): Seed {
  const definition = definitionOf(query);
  const entry = findEntry(definition, keyOf(args));
  if (entry?.at === undefined) throw new Error(`Query "${definition.name}" has no payload to send. Load it first.`);
  return { payload: entry.data, age: Math.round(now() - entry.at), tags: [...entry.tags] };
}

/**
 * Stores a seed, unless the entry has a newer answer. It may be called while rendering, and again and again: a seed
 * object counts once, so it cannot come back after a reset.
 */
export function hydrate(query: AnyQuery, args: readonly unknown[], seed: Seed): void {
  const definition = definitionOf(query);
  const cache = cacheOf(definition.client);
  const seeds = planted.get(cache) ?? new WeakSet();
  if (seeds.has(seed)) return;
  planted.set(cache, seeds.add(seed));

  const entry = entryOf(definition, keyOf(args), args);
  const at = (entry.usedAt = now()) - seed.age;
  if (!(entry.at! > at)) {
    // On a server the payload is this request's own frozen copy already, so it need not be walked again.
    if (cache.scope) entry.data = seed.payload;
    store(entry, seed.payload, at);
    setTags(entry, seed.tags);
    entry.invalid = entry.predatesWrite = false;
    updateView(entry);
  }
  const payload = share(seed.payload, entry.data);
  const { view } = entry;
  entry.seed ??=
    view?.status === "FULFILLED" && !view.refreshing && view.payload === payload
      ? view
      : { ...PENDING, status: "FULFILLED", payload, hasPayload: true };
  schedule(entry);
  // React allows no update of one component while it renders another.
  if (cache.scope) notify(entry);
  else queueMicrotask(() => notify(entry));
}
