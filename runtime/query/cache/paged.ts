import { runningFlight, within } from "./context.ts";
import { madeFrom } from "./hot-reload.ts";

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

/** How to get from page to page. */
export interface PagedOptions<Page, Cursor> {
  /** The cursor of the first page to fetch. */
  first: NoInfer<Cursor>;
  /** The cursor after a page, or null or undefined at the end. */
  next: (page: Page, cursor: NoInfer<Cursor>) => NoInfer<Cursor> | null | undefined;
  /** The cursor before a page, for a list that also grows at its start. */
  previous?: (page: Page, cursor: NoInfer<Cursor>) => NoInfer<Cursor> | null | undefined;
  /** The most pages to keep. One more drops the page at the other end. */
  maxPages?: number;
}

/** The end of the list at which a page is added. */
export type Direction = "next" | "previous";

/**
 * Turns a function that fetches one page into the function of an infinite query. It is called with the cursor, then
 * the query's arguments. A refresh fetches all loaded pages again, in order, each with the cursor from the one before.
 */
export function paged<Cursor, Args extends unknown[], Result>(
  fetchPage: (cursor: Cursor, ...args: Args) => Result,
  options: PagedOptions<NoInfer<Awaited<Result>>, Cursor>,
): (...args: Args extends [] ? [routeArgs?: object] : Args) => Promise<Pages<Awaited<Result>, Cursor>> {
  type List = Pages<Awaited<Result>, Cursor>;
  if (typeof options?.next !== "function") {
    throw new TypeError("paged() must know how to go on: paged(fetchPage, { first: 0, next: (page) => page.next }).");
  }
  const { first, next, previous, maxPages = Infinity } = options;
  if (!(maxPages >= 1)) throw new TypeError(`paged(): "maxPages" must be 1 or more, but is ${maxPages}.`);

  const listOf = (pages: List["pages"], cursors: Cursor[]): List => ({
    pages,
    cursors,
    next: next(pages.at(-1)!, cursors.at(-1)!) ?? undefined,
    previous: previous?.(pages[0]!, cursors[0]!) ?? undefined,
  });

  const run = async (...args: unknown[]): Promise<List> => {
    const flight = runningFlight();
    const { entry, extends: direction } = flight;
    const loaded = entry.data as List | undefined;
    const { signal } = (flight.controller ??= new AbortController());
    const get = (cursor: Cursor): Result => {
      signal.throwIfAborted();
      return within(flight, () => fetchPage(cursor, ...(args as Args)));
    };

    if (direction) {
      const cursor = loaded![direction]!;
      const page = await get(cursor);
      // The pages may have been edited meanwhile.
      const { pages, cursors } = (entry.data ?? loaded) as List;
      const add = <T>(items: T[], item: T): T[] =>
        direction === "next" ? [...items, item].slice(-maxPages) : [item, ...items].slice(0, maxPages);
      return listOf(add(pages, page), add(cursors, cursor));
    }

    // This fetch replaces one that was adding a page, so it brings that page too.
    const adding = entry.flights.find((other) => other.extends)?.extends;
    const count = Math.min((loaded?.pages.length ?? 1) + (adding ? 1 : 0), maxPages);
    const pages: List["pages"] = [];
    const cursors = [loaded ? (loaded.cursors[0] as Cursor) : first];
    if (adding === "previous") cursors[0] = loaded?.previous ?? cursors[0]!;
    for (;;) {
      pages.push(await get(cursors.at(-1)!));
      const list = listOf(pages, cursors);
      if (pages.length >= count || list.next === undefined) return list;
      cursors.push(list.next);
    }
  };
  if (process.env.NODE_ENV !== "production") madeFrom(run, fetchPage, next, previous, first, maxPages);
  return run;
}
