import { recordSource } from "../cache/hot-reload.ts";
import { clone } from "../values/copy.ts";
import { fetchNeededPages, laterSteps, type AnyPages, type PageRange, type Pages } from "./pages.ts";

/** A Standard Schema, such as one of zod, valibot or arktype, as far as a cursor needs it. */
export interface CursorSchema<Cursor> {
  readonly "~standard": {
    readonly validate: (value: unknown) => CursorVerdict<Cursor> | Promise<CursorVerdict<Cursor>>;
  };
}

type CursorVerdict<Cursor> =
  { readonly value: Cursor; readonly issues?: undefined } | { readonly issues: readonly { message: string }[] };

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
  /** In a `.server` file: the cursors that a browser may send. Default: those with the shape and types of `first`. */
  cursor?: CursorSchema<NoInfer<Cursor>>;
}

/** What `paged` was given. */
export interface PageSource extends PagedOptions<unknown, unknown> {
  readonly fetchPage: (cursor: unknown, ...args: readonly unknown[]) => unknown;
}

/** The source behind each function that `paged` has given. */
export const pageSources = /* @__PURE__ */ new WeakMap<object, PageSource>();

function withNeighbours({ next, previous }: PageSource, pages: unknown[], cursors: unknown[]): AnyPages {
  return {
    pages,
    cursors,
    next: next(pages.at(-1), cursors.at(-1)) ?? undefined,
    previous: previous?.(pages[0], cursors[0]) ?? undefined,
  };
}

/** Fetches pages one after the other, each with the cursor from the one before. It stops where the list ends. */
export async function fetchInOrder(
  source: PageSource,
  args: readonly unknown[],
  { from, count }: PageRange = { from: source.first, count: 1 },
): Promise<AnyPages> {
  const { fetchPage } = source;
  const runStep = laterSteps();
  const pages: unknown[] = [];
  const cursors = [from];
  for (;;) {
    pages.push(await runStep(() => fetchPage(cursors.at(-1), ...args)));
    const list = withNeighbours(source, pages, cursors);
    if (pages.length >= count || list.next === undefined) return list;
    cursors.push(list.next);
  }
}

/**
 * Turns a function that fetches one page into the function of an infinite query. It is called with the cursor, then
 * the query's arguments. A refresh fetches all loaded pages again, in order, each with the cursor from the one before.
 */
export function paged<Cursor, Args extends unknown[], Result>(
  fetchPage: (cursor: Cursor, ...args: Args) => Result,
  options: PagedOptions<NoInfer<Awaited<Result>>, Cursor>,
): (...args: Args extends [] ? [routeArgs?: object] : Args) => Promise<Pages<Awaited<Result>, Cursor>> {
  if (typeof options?.next !== "function") {
    throw new TypeError("paged() must know how to go on: paged(fetchPage, { first: 0, next: (page) => page.next }).");
  }
  const { first, next, previous, maxPages = Infinity, cursor } = options;
  if (!(maxPages >= 1)) throw new TypeError(`paged(): "maxPages" must be 1 or more, but is ${maxPages}.`);
  if (process.env.NODE_ENV !== "production" && cursor && !cursor["~standard"]) {
    throw new TypeError('paged(): "cursor" must be a Standard Schema, such as z.number().int().');
  }

  const source = { ...options, fetchPage } as PageSource;
  const run = async (...givenArgs: unknown[]): Promise<Pages<Awaited<Result>, Cursor>> => {
    // The caller may change its arguments before the last page is fetched.
    const args = clone(givenArgs);
    const { pages, cursors } = await fetchNeededPages((range) => fetchInOrder(source, args, range), maxPages);
    return withNeighbours(source, pages, cursors) as Pages<Awaited<Result>, Cursor>;
  };
  pageSources.set(run, source);
  if (process.env.NODE_ENV !== "production") recordSource(run, fetchPage, next, previous, first, maxPages);
  return run;
}
