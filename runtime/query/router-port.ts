// The router's door to the query layer. Nothing here is public.
import { allCaches, allEntries, defaultClient, entriesOf, findEntry } from "./cache/cache.ts";
import { attachQuery, define, definitionOf, definitions, type AnyQuery } from "./cache/definition.ts";
import { changeListeners, currentFetch, isStale, withoutFailure } from "./cache/entry.ts";
import { redefine, refreshEdited } from "./cache/hot-reload.ts";
import { invalidationListeners, outdate, outdateTagged, resetCache } from "./cache/invalidate.ts";
import { joinableFetch, load } from "./cache/load.ts";
import type { Definition, Entry, EntryView } from "./cache/model.ts";
import { usageListeners } from "./cache/observe.ts";
import { defaults, mergeOptions, type EditFunction, type QueryOptions } from "./cache/options.ts";
import { setData } from "./cache/set-data.ts";
import { tagsWithoutPayload } from "./cache/tags.ts";
import { entryKeyOf, keyOf } from "./values/key.ts";

export { setBrowserFetch, withQueryContext } from "./cache/context.ts";
export { dehydrate, hydrate, restoreEntry, type Seed } from "./cache/hydration.ts";
export { resetListeners } from "./cache/invalidate.ts";
export { publicQuery } from "./create-query.ts";
export { whenQueriesInUse } from "./first-use.ts";
export { useEntries } from "./hooks/use-entries.ts";
export { type PendingEdits, startEdits } from "./mutations/optimistic.ts";
export { loadPages, pagingOf } from "./paging/load-pages.ts";
export type { PageRange } from "./paging/pages.ts";
export { remotePaged } from "./paging/remote-paged.ts";
export { keyOf, type AnyQuery, type EditFunction, type EntryView, type QueryOptions };

function entryFor(query: AnyQuery, args: readonly unknown[]): Entry | undefined {
  return findEntry(definitionOf(query), entryKeyOf(args));
}

/** Whether a value is a query. A mutation is none. */
export function isQuery(value: unknown): value is AnyQuery {
  return (definitions.get(value as object)?.kind ?? "mutation") !== "mutation";
}

/** What stands for a query across hot updates, which may give users a new object for it. */
export function identityOfQuery(query: AnyQuery): { readonly name: string } {
  return definitionOf(query);
}

/**
 * The query for a route's plain function, on the ready-made query pub. The same name gives the same query. With
 * `registeredAs`, its entries show under `name`, which stays free for another query.
 */
export function routeQuery(
  name: string,
  given: (...args: never) => unknown,
  options?: QueryOptions,
  registeredAs = name,
): AnyQuery {
  const fn = given as Definition["fn"];
  const known = defaultClient.definitions.get(registeredAs);
  // In development an edit may have passed the name on to a `createQuery`.
  if (known?.kind !== "route") {
    const definition = define(defaultClient, { name: registeredAs, kind: "route", fn }, options);
    Object.assign(definition, { name });
    return attachQuery(definition, { query: (...args: unknown[]) => load(definition, args) });
  }
  if (options) known.settings = mergeOptions(known.settings, options);
  if (process.env.NODE_ENV !== "production" && known.fn !== fn) redefine(known, fn);
  known.fn = fn;
  return known.query as AnyQuery;
}

/** Refreshes a query whose code on the server may have been edited. */
export function refreshAfterEdit(query: AnyQuery): void {
  refreshEdited(definitionOf(query));
}

/** Merges options into a query. */
export function configure(query: AnyQuery, options: QueryOptions | undefined): void {
  const definition = definitionOf(query);
  definition.settings = mergeOptions(definition.settings, options);
}

/** Those of a query's options that are plain data and differ from the defaults. */
export function plainOptions(query: AnyQuery): QueryOptions | undefined {
  const options = Object.entries(definitionOf(query).settings).filter(
    ([name, value]) => typeof value !== "function" && value !== defaults[name as keyof typeof defaults],
  );
  return options.length ? Object.fromEntries(options) : undefined;
}

/** Whether the query has an entry under this key, whatever its status. */
export function hasEntry(query: AnyQuery, key: string): boolean {
  const definition = definitionOf(query);
  // An entry whose argument is one id is filed under that id.
  const hasKey = (entry: Entry): boolean => !`${entry.key}`.startsWith("[") && keyOf(entry.args) === key;
  return !!(findEntry(definition, key) ?? entriesOf(definition).find(hasKey))?.view;
}

/** What an entry shows now. A failure that is being tried again counts only while a hook or a page has it in use. */
export function readEntry(query: AnyQuery, args: readonly unknown[]): EntryView | undefined {
  const entry = entryFor(query, args);
  return entry?.view?.refreshing && !entry.observers ? withoutFailure(entry.view) : entry?.view;
}

/** As `query()` or `forceQuery()`. The caller keeps the fetch alive until it has an outcome or `signal` aborts. */
export function loadEntry(
  query: AnyQuery,
  args: readonly unknown[],
  { force, signal }: { force?: boolean; signal?: AbortSignal } = {},
): Promise<unknown> {
  return load(definitionOf(query), args, force, signal);
}

/** Marks all of a query's entries as outdated by a write, also those in flight, and fetches nothing. */
export function outdateQuery(query: AnyQuery): void {
  entriesOf(definitionOf(query)).forEach(outdate);
}

/** The same for the entries with any of these tags, in every query pub. `onInvalidate` does not hear of it. */
export function outdateTags(tags: readonly string[]): void {
  for (const cache of allCaches()) outdateTagged(cache, tags);
}

/** The same for one entry. */
export function outdateEntry(query: AnyQuery, args: readonly unknown[]): void {
  const entry = entryFor(query, args);
  if (entry) outdate(entry);
}

/** Whether an entry's payload is from before a write that may have changed it. Age alone outdates nothing. */
export function isOutdated(query: AnyQuery, args: readonly unknown[]): boolean {
  return !!entryFor(query, args)?.predatesWrite;
}

/** Whether `loadEntry` would call the query's function, and neither answer from the cache nor join a fetch. */
export function needsFetch(query: AnyQuery, args: readonly unknown[]): boolean {
  const entry = entryFor(query, args);
  const isServed = entry?.view?.hasPayload && !isStale(entry);
  return !entry || !(isServed || joinableFetch(entry));
}

/** Whether the entry's running fetch adds a page to those that it has. */
export function isAddingPage(query: AnyQuery, args: readonly unknown[]): boolean {
  const entry = entryFor(query, args);
  return !!(entry && currentFetch(entry)?.direction);
}

/** Refreshes the outdated entries that are in use, in every query pub. It resolves when they have an outcome. */
export async function refreshOutdated(): Promise<void> {
  const due = allCaches()
    .flatMap(allEntries)
    .filter((entry) => entry.isInvalidated && entry.observers);
  await Promise.allSettled(due.map((entry) => load(entry.definition, entry.args)));
}

/** The arguments and the tags of those entries of a query that a mounted hook or page reads. */
export function entriesInUse(query: AnyQuery): { args: readonly unknown[]; tags: readonly string[] }[] {
  return entriesOf(definitionOf(query)).filter((entry) => entry.observers);
}

/** Calls `listener` when the app invalidates tags in the browser, before any refresh starts. */
export function onInvalidate(listener: (tags: readonly string[]) => void): () => void {
  invalidationListeners.add(listener);
  return () => invalidationListeners.delete(listener);
}

/** Stores a payload, as `query.set` does. */
export function setEntry(query: AnyQuery, args: readonly unknown[], payload: unknown): void {
  setData(definitionOf(query), args, payload);
}

/** Those of an entry's tags that can be known without a payload. */
export function tagsFromArgs(query: AnyQuery, args: readonly unknown[]): readonly string[] {
  return tagsWithoutPayload(definitionOf(query), args);
}

/** The entry that a listener is told of. */
export interface EntryEvent {
  readonly query: AnyQuery;
  readonly args: readonly unknown[];
  readonly tags: readonly string[];
  /** Whether a mounted hook or page reads it now. */
  readonly inUse: boolean;
}

function watchQueries(among: Set<(entry: Entry) => void>, listener: (event: EntryEvent) => void): () => void {
  const watcher = ({ definition, cache, args, tags, observers }: Entry): void => {
    if (definition.kind === "mutation" || cache.scope) return;
    listener({ query: definition.query as AnyQuery, args, tags, inUse: !!observers });
  };
  among.add(watcher);
  return () => void among.delete(watcher);
}

/** Calls `listener` when a query's entry goes into or out of use, outside a request. */
export function onEntryUse(listener: (event: EntryEvent) => void): () => void {
  return watchQueries(usageListeners, listener);
}

/** Calls `listener` when a query's entry may have changed or has gone, outside a request. `readEntry` tells which. */
export function onEntryChange(listener: (event: EntryEvent) => void): () => void {
  return watchQueries(changeListeners, listener);
}

/** The name of a query or a mutation that is being fetched, if there is one. */
export function nameOfRunningQuery(): string | undefined {
  const [fetch] = allCaches().flatMap(({ fetches }) => [...fetches]);
  return fetch?.entry.definition.name;
}

/** The failures of the entries that a mounted hook or page reads. `isAmong` tells whether one is of a given query. */
export function failuresInUse(): { error: unknown; isAmong(queries: readonly AnyQuery[]): boolean }[] {
  const failed = allCaches()
    .flatMap(allEntries)
    .filter((entry) => entry.failure && entry.observers);
  return failed.map(({ failure, definition }) => ({
    error: failure!.error,
    isAmong: (queries) => queries.some((query) => definitionOf(query) === definition),
  }));
}

/** Resets every query pub. Calls that still wait reject with an AbortError. */
export function resetQueryPubs(): void {
  allCaches().forEach(resetCache);
}
