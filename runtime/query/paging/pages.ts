import { runAs, runningCall } from "../cache/context.ts";
import type { Fetch } from "../cache/model.ts";
import { isEqual } from "../values/equal.ts";

/** The payload of an infinite query. */
export interface Pages<Page, Cursor> {
  pages: Page[];
  /** The cursor with which each page was fetched. */
  cursors: Cursor[];
  /** The cursor of the page after the last, if there is one. */
  next: Cursor | undefined;
  /** The cursor of the page before the first, if there is one. */
  previous: Cursor | undefined;
}

/** The payload of any infinite query. */
export type AnyPages = Pages<unknown, unknown>;

/** A number of pages, going forward from a cursor. */
export interface PageRange {
  from: unknown;
  count: number;
}

/** The most pages that a browser may ask a server for in one request. */
export const MAX_RANGE = 100;

/** Whether a payload has the shape of an infinite query's. */
export function isPages(payload: unknown): payload is AnyPages {
  const { pages, cursors } = (payload ?? {}) as Partial<AnyPages>;
  return Array.isArray(pages) && Array.isArray(cursors);
}

/** Two neighbouring runs of pages as one. */
export function concatPages(before: AnyPages, after: AnyPages): AnyPages {
  return {
    pages: [...before.pages, ...after.pages],
    cursors: [...before.cursors, ...after.cursors],
    next: after.next,
    previous: before.previous,
  };
}

function append(loaded: AnyPages, added: AnyPages, maxPages: number): AnyPages {
  const all = concatPages(loaded, added);
  const dropped = all.pages.length - maxPages;
  if (dropped <= 0) return all;
  // The added page follows another, so it lacks `previous` only if the query cannot go back at all.
  const previous = added.previous === undefined ? undefined : all.cursors[dropped - 1];
  return { pages: all.pages.slice(dropped), cursors: all.cursors.slice(dropped), next: all.next, previous };
}

function prepend(loaded: AnyPages, added: AnyPages, maxPages: number): AnyPages {
  const all = concatPages(added, loaded);
  if (all.pages.length <= maxPages) return all;
  const next = all.cursors[maxPages];
  return { pages: all.pages.slice(0, maxPages), cursors: all.cursors.slice(0, maxPages), next, previous: all.previous };
}

/** Gives a function that runs a later step of the running query function with `queryContext()`, unless it is aborted. */
export function laterSteps(): <T>(step: () => T) => T {
  const call = runningCall();
  return (step) => {
    call.controller?.signal.throwIfAborted();
    call.scope?.request.signal.throwIfAborted();
    return runAs(call, step, []);
  };
}

/**
 * Fetches the pages that the running fetch is for, and gives the entry's next payload: one more page at either end,
 * or all loaded pages anew. `fetchRange` gets no range if the entry has no pages yet.
 */
export async function fetchNeededPages(
  fetchRange: (range: PageRange | undefined) => Promise<AnyPages>,
  maxPages = Infinity,
): Promise<AnyPages> {
  const fetch = runningCall() as Fetch;
  const { entry, direction } = fetch;
  const loaded = entry.data;
  if (!isPages(loaded)) return fetchRange(undefined);

  if (direction) {
    const added = await fetchRange({ from: loaded[direction], count: 1 });
    // The page joins the list as it is by now, with all that `set` has done to it meanwhile.
    fetch.replayUpdaters = undefined;
    const current = isPages(entry.data) ? entry.data : loaded;
    if (!isEqual(current[direction], loaded[direction])) return current;
    return (direction === "next" ? append : prepend)(current, added, maxPages);
  }

  // If this fetch replaces one that was adding a page, it brings that page too.
  const adding = entry.fetches.find((other) => other.direction)?.direction;
  const from = (adding === "previous" ? loaded.previous : undefined) ?? loaded.cursors[0];
  const count = Math.min(loaded.pages.length + (adding ? 1 : 0), maxPages);
  return fetchRange(count ? { from, count } : undefined);
}
