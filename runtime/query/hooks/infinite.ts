import { useMemo, useSyncExternalStore } from "react";
import { findEntry } from "../cache/cache.ts";
import { definitionOf, entryArgs } from "../cache/definition.ts";
import { currentFetch, ensureEntry } from "../cache/entry.ts";
import { handled, startFetch } from "../cache/fetch.ts";
import { joinFetch, load } from "../cache/load.ts";
import type { Definition, Direction } from "../cache/model.ts";
import { observe } from "../cache/observe.ts";
import type { QueryMethods, SkippableArgs } from "../create-query.ts";
import { isPages, type AnyPages } from "../paging/pages.ts";
import { entryKeyOf } from "../values/key.ts";
import { skip, useQuery, type QueryResult, type SkippedResult } from "./use-query.ts";

/** What `useInfiniteQuery` gives besides a query hook's result. */
export interface Paging<Page> {
  /** The loaded pages, or none. */
  readonly pages: readonly Page[];
  readonly hasNext: boolean;
  readonly hasPrevious: boolean;
  readonly fetchingNext: boolean;
  readonly fetchingPrevious: boolean;
  /** Adds the next page, if there is one. A failure shows in the hook, and the promise never rejects. */
  readonly fetchNext: () => Promise<void>;
  /** Adds the page before the first, in the same way. */
  readonly fetchPrevious: () => Promise<void>;
}

const NO_PAGES: readonly never[] = [];

function expectPages(definition: Definition, payload: unknown): AnyPages {
  if (isPages(payload)) return payload;
  throw new TypeError(`Query "${definition.name}" has no pages. Define it as createQuery(paged(fetchPage, options)).`);
}

async function addPage(definition: Definition, args: readonly unknown[], direction: Direction): Promise<unknown> {
  const key = entryKeyOf(args);
  for (;;) {
    const entry = findEntry(definition, key);
    const fetch = entry && currentFetch(entry);
    if (fetch?.direction === direction) return joinFetch(fetch);
    if (entry?.updatedAt === undefined) return load(definition, args);
    // A cursor is only as good as the page that it came from, so a refresh that is running or due goes first.
    const isRefreshDue = entry.isInvalidated || (entry.failure && !entry.failure.direction);
    if (fetch) await joinFetch(fetch);
    else if (isRefreshDue) await load(definition, args);
    else if (expectPages(definition, entry.data)[direction] === undefined) return entry.view!.payload;
    else return joinFetch(startFetch(entry, undefined, direction));
  }
}

/** Adds the next page to an infinite query's entry, or fetches its first. It gives all pages. */
export function fetchNextPage<Args extends unknown[], Payload extends AnyPages>(
  query: QueryMethods<Args, Payload>,
  ...args: NoInfer<Args>
): Promise<Payload> {
  const definition = definitionOf(query);
  return handled(addPage(definition, entryArgs(definition, args), "next")) as Promise<Payload>;
}

/** Reads an infinite query, as made by `createQuery(paged(fetchPage, options))`, and adds pages to it. */
export function useInfiniteQuery<Args extends unknown[], Payload extends AnyPages>(
  query: QueryMethods<Args, Payload>,
  ...args: NoInfer<Args>
): QueryResult<Payload> & Paging<Payload["pages"][number]>;
export function useInfiniteQuery<Args extends unknown[], Payload extends AnyPages>(
  query: QueryMethods<Args, Payload>,
  ...args: NoInfer<SkippableArgs<Args>>
): (QueryResult<Payload> | SkippedResult) & Paging<Payload["pages"][number]>;
export function useInfiniteQuery(query: QueryMethods<unknown[], AnyPages>, ...given: unknown[]): object {
  const definition = definitionOf(query);
  const args = entryArgs(definition, given);
  const key = args[0] === skip ? undefined : entryKeyOf(args);
  const isActive = key !== undefined;
  const result = useQuery(query, args);
  const { subscribe, read, fetchNext, fetchPrevious } = useMemo(() => {
    const adder = (direction: Direction) => async (): Promise<void> => {
      if (isActive) await addPage(definition, args, direction).catch(() => {});
    };
    return {
      subscribe: (listener: () => void) =>
        isActive ? observe(ensureEntry(definition, key, args), listener) : () => {},
      read: (): Direction | undefined => {
        const entry = isActive ? findEntry(definition, key) : undefined;
        return entry && currentFetch(entry)?.direction;
      },
      fetchNext: adder("next"),
      fetchPrevious: adder("previous"),
    };
  }, [definition, key]);
  const adding = useSyncExternalStore(subscribe, read, () => undefined);
  return useMemo(() => {
    const list = result.payload === undefined ? undefined : expectPages(definition, result.payload);
    return {
      ...result,
      refreshing: result.refreshing && !adding,
      pages: list?.pages ?? NO_PAGES,
      hasNext: list?.next !== undefined,
      hasPrevious: list?.previous !== undefined,
      fetchingNext: adding === "next",
      fetchingPrevious: adding === "previous",
      fetchNext,
      fetchPrevious,
    };
  }, [result, adding, fetchNext]);
}
