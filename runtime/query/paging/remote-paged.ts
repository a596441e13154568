import { concatPages, fetchNeededPages, isPages, laterSteps, MAX_RANGE } from "./pages.ts";
import type { AnyPages, PageRange } from "./pages.ts";

/**
 * The function of a query whose pages a server fetches. While the entry holds no pages, `fetchRange` gets no range and
 * its answer is passed on as it is, so the query need not be paged at all.
 */
export function remotePaged<Args extends unknown[]>(
  fetchRange: (range: PageRange | undefined, ...args: Args) => Promise<unknown>,
  maxPages: () => number | undefined,
): (...args: Args) => Promise<unknown> {
  return (...args) => {
    const runStep = laterSteps();
    const request = (range?: PageRange): Promise<AnyPages> =>
      runStep(() => fetchRange(range, ...args)) as Promise<AnyPages>;

    const requestInChunks = async ({ from, count }: PageRange): Promise<AnyPages> => {
      const list = await request({ from, count: Math.min(count, MAX_RANGE) });
      if (count <= MAX_RANGE || !isPages(list) || list.next === undefined) return list;
      return concatPages(list, await requestInChunks({ from: list.next, count: count - MAX_RANGE }));
    };
    return fetchNeededPages((range) => (range ? requestInChunks(range) : request()), maxPages());
  };
}
