// @vitest-environment jsdom
import { renderHook } from "@testing-library/react";
import { StrictMode } from "react";
import { expect, test } from "vitest";
import { backend, setup } from "../backend.fixture.ts";
import { createQueryPub, fetchNextPage, paged, skip, useInfiniteQuery } from "../index.ts";
import { run, withReact } from "../render.fixture.tsx";
import { dehydrate, hydrate } from "../router-port.ts";

withReact();

function list(options = {}) {
  const pub = createQueryPub({ retry: 0 });
  const { fn, calls } = backend({ abortable: true });
  const fetchPages = paged(fn, { first: 0, next: (page) => page.next, ...options });
  const feed = pub.createQuery(fetchPages, { tags: ["feed"] })("feed");
  const answer = (page) => run(() => calls.at(-1).answer(page));
  const cursors = () => calls.map(({ args }) => args[0]);
  const mount = () => renderHook(() => useInfiniteQuery(feed, "news"), { wrapper: StrictMode });
  return { ...pub, feed, calls, answer, cursors, mount };
}

async function withTwoPages(options) {
  const made = list(options);
  const hook = made.mount();
  await made.answer({ next: 1 });
  await run(() => void hook.result.current.fetchNext());
  await made.answer({ next: 2 });
  return { ...made, ...hook };
}

test("adds pages until the end, once however often it is asked", async () => {
  const { mount, calls, answer } = list();
  const { result } = mount();
  expect(result.current).toMatchObject({ status: "PENDING", pages: [], hasNext: false });
  await answer({ next: 5 });
  const [first] = result.current.pages;
  await run(() => [1, 2].forEach(result.current.fetchNext));
  expect(result.current).toMatchObject({ status: "FULFILLED", fetchingNext: true, refreshing: false });
  await answer({ next: null });
  await run(result.current.fetchNext);
  expect(result.current).toMatchObject({ hasNext: false, fetchingNext: false, payload: { cursors: [0, 5] } });
  expect(result.current.pages[0]).toBe(first);
  expect(calls.map(({ args }) => args)).toEqual([
    [0, "news"],
    [5, "news"],
  ]);
});

test("a refresh follows the new cursors, and shows the old pages until it is whole", async () => {
  const { result, invalidate, answer, cursors } = await withTwoPages();
  await run(() => invalidate("feed"));
  await answer({ next: 7 });
  expect(result.current).toMatchObject({ refreshing: true, pages: [{ next: 1 }, { next: 2 }] });
  await answer({ next: 8 });
  expect([cursors(), result.current.pages]).toEqual([
    [0, 1, 0, 7],
    [{ next: 7 }, { next: 8 }],
  ]);
});

test("a refresh stops where the list now ends", async () => {
  const { result, invalidate, answer } = await withTwoPages();
  await run(() => invalidate("feed"));
  await answer({});
  expect(result.current).toMatchObject({ refreshing: false, hasNext: false, pages: [{}] });
});

test("a page that is asked for during a refresh comes after it", async () => {
  const { result, invalidate, answer, cursors } = await withTwoPages();
  await run(() => (invalidate("feed"), void result.current.fetchNext()));
  for (const next of [7, 8, 9]) await answer({ next });
  expect([cursors().slice(2), result.current.pages.length]).toEqual([[0, 7, 8], 3]);
});

test.each(["invalidate", "refetch"])("%s while a page is on its way loses neither", async (how) => {
  const { result, invalidate, answer, calls } = await withTwoPages();
  await run(() => void result.current.fetchNext());
  await run(() => void (how === "refetch" ? result.current.refetch() : invalidate("feed")));
  await run(() => calls[2].answer({ next: 3 }));
  for (const next of [7, 8, 9]) await answer({ next });
  expect([result.current.payload.cursors, calls.length]).toEqual([[0, 7, 8], 6]);
});

test("a page that fails keeps the others, and only it is asked for again", async () => {
  const { result, calls, answer, cursors } = await withTwoPages();
  await run(() => void result.current.fetchNext());
  await run(() => calls[2].fail("down"));
  expect(result.current).toMatchObject({ status: "REJECTED", error: "down", hasNext: true, pages: { length: 2 } });
  await run(() => void result.current.fetchNext());
  await answer({});
  expect([result.current.status, cursors()]).toEqual(["FULFILLED", [0, 1, 2, 2]]);
});

test("a new page does not hide an invalidation whose refresh failed", async () => {
  const { result, calls, invalidate, cursors } = await withTwoPages();
  await run(() => invalidate("feed"));
  await run(() => calls[2].fail("down"));
  await run(() => void result.current.fetchNext());
  expect(cursors()).toEqual([0, 1, 0, 0]);
});

test("maxPages drops pages at the other end, and previous brings them back", async () => {
  const { result, answer } = await withTwoPages({ maxPages: 2, previous: (_, cursor) => (cursor ? cursor - 1 : null) });
  expect(result.current.hasPrevious).toBe(false);
  await run(() => void result.current.fetchNext());
  await answer({ next: 3 });
  expect(result.current.payload.cursors).toEqual([1, 2]);
  await run(() => void result.current.fetchPrevious());
  expect(result.current.fetchingPrevious).toBe(true);
  await answer({ next: 1 });
  expect(result.current.payload).toMatchObject({ cursors: [0, 1], next: 2, previous: undefined });
});

test("an unmount ends a refresh, and a reset starts over at one page", async () => {
  const { invalidate, reset, unmount, mount, calls, answer } = await withTwoPages();
  await run(() => invalidate("feed"));
  await answer({ next: 1 });
  unmount();
  await run();
  expect(calls[3].signal.aborted).toBe(true);
  const { result } = mount();
  await run(reset);
  await answer({ next: 1 });
  expect(result.current).toMatchObject({ status: "FULFILLED", pages: { length: 1 } });
});

test("goes on from the page that a server sent", async () => {
  const [server, browser] = [list(), list()];
  fetchNextPage(server.feed, "news");
  await server.answer({ next: 4 });
  hydrate(browser.feed, ["news"], structuredClone(dehydrate(server.feed, ["news"])));
  const all = fetchNextPage(browser.feed, "news");
  await browser.answer({});
  expect([browser.cursors(), (await all).pages]).toEqual([[4], [{ next: 4 }, {}]]);
});

test("can be skipped", async () => {
  const { feed, calls } = list();
  const { result } = renderHook(() => useInfiniteQuery(feed, skip));
  await run(result.current.fetchNext);
  expect([result.current.status, calls]).toEqual(["IDLE", []]);
});

test("misuse gets a clear error", async () => {
  const { people, fill } = setup();
  await fill([], []);
  await expect(fetchNextPage(people)).rejects.toThrow('Query "people" has no pages');
  expect(() => paged(() => [])).toThrow("must know how to go on");
  expect(() => paged(() => [], { next() {}, maxPages: 0 })).toThrow('"maxPages"');
});
