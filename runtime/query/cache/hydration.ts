import { entryKeyOf } from "../values/key.ts";
import { share } from "../values/share.ts";
import { cacheOf, findEntry } from "./cache.ts";
import { definitionOf, type AnyQuery } from "./definition.ts";
import { ensureEntry, notify, now, PENDING, storeData, updateView } from "./entry.ts";
import type { Entry, EntryView } from "./model.ts";
import { awaitingHydration, scheduleRemoval } from "./remove.ts";
import { setTags } from "./tags.ts";

/** An entry on its way from the server to the browser. */
export interface Seed {
  payload: unknown;
  /** In milliseconds. The two clocks need not agree. */
  age: number;
  tags: string[];
}

/** An entry's confirmed payload, for the browser. */
export function dehydrate(query: AnyQuery, args: readonly unknown[]): Seed {
  const definition = definitionOf(query);
  const entry = findEntry(definition, entryKeyOf(args));
  if (entry?.updatedAt === undefined) {
    throw new Error(`Query "${definition.name}" has no payload to send. Load it first.`);
  }
  return { payload: entry.data, age: Math.round(now() - entry.updatedAt), tags: [...entry.tags] };
}

function storeSeed(entry: Entry, { payload, tags }: Seed, updatedAt: number): void {
  // On a server the payload is this request's own frozen copy already, so it need not be walked again.
  if (entry.cache.scope && Object.isFrozen(payload)) entry.data = payload;
  storeData(entry, payload, "answer", updatedAt);
  setTags(entry, tags);
  entry.isInvalidated = entry.predatesWrite = false;
  entry.replays = 0;
  updateView(entry);
}

/**
 * Shows a payload from an earlier visit, unless the entry knows better. A refresh stays due, and since no server has
 * rendered it, hydration does not see it. Says whether it was taken.
 */
export function restoreEntry(query: AnyQuery, args: readonly unknown[], seed: Seed): boolean {
  const entry = ensureEntry(definitionOf(query), entryKeyOf(args), args);
  if (entry.updatedAt !== undefined || entry.failure || entry.predatesWrite) return false;
  if (!entry.observers) entry.usedAt = now();
  storeSeed(entry, seed, now() - seed.age);
  entry.isInvalidated = true;
  scheduleRemoval(entry);
  notify(entry);
  return true;
}

/** The entry's own view if that shows just this payload, which spares a render after hydration. */
function viewShowing({ view }: Entry, payload: unknown): EntryView {
  if (view?.status === "FULFILLED" && !view.refreshing && view.payload === payload) return view;
  return { ...PENDING, status: "FULFILLED", payload, hasPayload: true };
}

/**
 * Stores a seed, unless the entry has a newer answer. It may be called while rendering, and again and again: a seed
 * object counts once, so it cannot come back after a reset.
 */
export function hydrate(query: AnyQuery, args: readonly unknown[], seed: Seed): void {
  const definition = definitionOf(query);
  const cache = cacheOf(definition.client);
  cache.hydratedSeeds ??= new WeakSet();
  if (cache.hydratedSeeds.has(seed)) return;
  cache.hydratedSeeds.add(seed);

  const entry = ensureEntry(definition, entryKeyOf(args), args);
  entry.usedAt = now();
  const updatedAt = entry.usedAt - seed.age;
  const isNewer = entry.updatedAt === undefined || updatedAt >= entry.updatedAt;
  if (isNewer) storeSeed(entry, seed, updatedAt);
  if (!cache.scope && !entry.observers) awaitingHydration.add(entry);
  entry.serverView ??= viewShowing(entry, isNewer ? entry.data : share(seed.payload, entry.data));
  scheduleRemoval(entry);
  // React allows no update of one component while it renders another.
  if (cache.scope) notify(entry);
  else queueMicrotask(() => notify(entry));
}
