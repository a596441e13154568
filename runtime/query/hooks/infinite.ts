import { useMemo, useSyncExternalStore } from "react";
import { findEntry, type Definition } from "../cache/cache.ts";
import type { QueryMethods, SkippableArgs } from "../create-query.ts";
import { definitionOf } from "../cache/definition.ts";
import { entryOf, liveFlight } from "../cache/entry.ts";
import { handled, start } from "../cache/flight.ts";
import { keyOf } from "../cache/key.ts";
import { join, load } from "../cache/load.ts";
import type { Direction } from "../paging/paged.ts";
import type { Pages } from "../paging/pages.ts";
import { retain } from "../cache/usage.ts";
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

type AnyPages = Pages<unknown, unknown>;

const NO_PAGES: readonly never[] = [];

function checked(definition: Definition, payload: unknown): AnyPages {
  if (Array.isArray((payload as AnyPages | undefined)?.cursors)) return payload as AnyPages;
  throw new TypeError(`Query "${definition.name}" has no pages. Define it as createQuery(paged(fetchPage, options)).`);
}

async function extend(definition: Definition, args: readonly unknown[], direction: Direction): Promise<unknown> {
  const key = keyOf(args);
  for (;;) {
    const entry = findEntry(definition, key);
    const flight = entry && liveFlight(entry);
    if (flight?.extends === direction) return join(flight);
    if (entry?.at === undefined) return load(definition, args);
    // A cursor is only as good as the page that it came from, so a refresh that is running or due goes first.
    if (flight) await join(flight);
    else if (entry.invalid || (entry.failure && !entry.failure.extends)) await load(definition, args);
    else if (checked(definition, entry.data)[direction] === undefined) return entry.view!.payload;
    else return join(start(entry, undefined, direction));
  }
}

/** Adds the next page to an infinite query's entry, or fetches its first. It gives all pages. */
export function fetchNextPage<Args extends unknown[], Payload extends AnyPages>(
  query: QueryMethods<Args, Payload>,
  ...args: NoInfer<Args>
): Promise<Payload> {
  return handled(extend(definitionOf(query), args, "next")) as Promise<Payload>;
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
export function useInfiniteQuery(query: QueryMethods<unknown[], AnyPages>, ...args: unknown[]): object {
  const definition = definitionOf(query);
  const key = args[0] === skip ? undefined : keyOf(args);
  const result = useQuery(query, args);
  const { subscribe, read, fetchNext, fetchPrevious } = useMemo(() => {
    const adder = (direction: Direction) => async (): Promise<void> => {
      if (key) await extend(definition, args, direction).catch(() => {});
    };
    return {
      subscribe: (user: () => void) => (key ? retain(entryOf(definition, key, args), user) : () => {}),
      read: (): Direction | undefined => {
        const entry = key ? findEntry(definition, key) : undefined;
        return entry && liveFlight(entry)?.extends;
      },
      fetchNext: adder("next"),
      fetchPrevious: adder("previous"),
    };
  }, [definition, key]);
  const adding = useSyncExternalStore(subscribe, read, () => undefined);
  return useMemo(() => {
    const list = result.payload === undefined ? undefined : checked(definition, result.payload);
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
