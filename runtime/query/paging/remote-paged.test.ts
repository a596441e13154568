import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { createQueryPub, fetchNextPage, paged, queryContext } from "../index.ts";
import { definitionOf } from "../cache/definition.ts";
import { entryKeyOf } from "../values/key.ts";
import { findEntry } from "../cache/cache.ts";
import { startFetch } from "../cache/fetch.ts";
import { joinFetch } from "../cache/load.ts";
import { loadPages, pagingOf, remotePaged } from "../router-port.ts";

const define = (fn) => createQueryPub().createQuery(fn)("feed");

/** A paged query on a server, and the query that stands for it in a browser. */
function bothSides(options) {
  const fetchPage = (cursor, topic) => (queryContext(), `${topic} ${cursor}`);
  const server = define(paged(fetchPage, { first: 0, next: (_, cursor) => cursor + 1, ...options }));
  const ranges = [];
  const fetchRange = (range, ...args) => {
    ranges.push(range);
    return range ? loadPages(server, args, range) : server.query(...args);
  };
  const browser = define(remotePaged(fetchRange, () => pagingOf(server).maxPages));
  return { server, browser, ranges };
}

describe("a query whose pages a server fetches", () => {
  test("adds one page a request, and refreshes all in one", async () => {
    const { server, browser, ranges } = bothSides();
    for (let count = 0; count < 3; count++) await fetchNextPage(browser, "news");
    const pages = ["news 0", "news 1", "news 2"];
    expect(await browser.forceQuery("news")).toEqual({ pages, cursors: [0, 1, 2], next: 3 });
    expect(ranges).toEqual([undefined, { from: 1, count: 1 }, { from: 2, count: 1 }, { from: 0, count: 3 }]);
    expect(server.get("news").pages).toHaveLength(1);
  });

  test.each([
    [undefined, undefined],
    [(_, cursor) => (cursor ? cursor - 1 : null), 0],
  ])("drops pages beyond maxPages, and knows whether it can go back (%#)", async (previous, expected) => {
    const { browser } = bothSides({ maxPages: 2, previous });
    for (let count = 0; count < 3; count++) await fetchNextPage(browser, "news");
    expect(browser.get("news")).toMatchObject({ cursors: [1, 2], next: 3, previous: expected });
  });

  test("adds a page at its start", async () => {
    const { browser } = bothSides({ first: 5, maxPages: 1, previous: (_, cursor) => cursor - 1 });
    await browser.query("news");
    const entry = findEntry(definitionOf(browser), entryKeyOf(["news"]));
    const list = await joinFetch(startFetch(entry, undefined, "previous"));
    expect(list).toEqual({ pages: ["news 4"], cursors: [4], next: 5, previous: 3 });
  });

  test("refreshes more pages than one request may have in several", async () => {
    const { browser, ranges } = bothSides();
    for (let count = 0; count < 101; count++) await fetchNextPage(browser, "news");
    expect((await browser.forceQuery("news")).pages).toHaveLength(101);
    expect(ranges.slice(101)).toEqual([
      { from: 0, count: 100 },
      { from: 100, count: 1 },
    ]);
  });

  test("passes on what is not paged", async () => {
    const fetchRange = vi.fn(async () => ({ pages: 12 }));
    const book = define(remotePaged(fetchRange, () => undefined));
    await book.query(1);
    expect([await book.forceQuery(1), pagingOf(book)]).toEqual([{ pages: 12 }, undefined]);
    expect(fetchRange.mock.calls).toEqual(Array(2).fill([undefined, 1]));
  });
});

describe("a range from a browser", () => {
  async function outcomeOf(options, range) {
    const query = define(paged((cursor) => cursor, { next: () => undefined, ...options }));
    return loadPages(query, [], range).then(
      ({ pages }) => pages,
      async (response) => `${response.status} ${await response.text()}`,
    );
  }

  test.each([
    [0, 7],
    ["", "abc"],
    [null, null],
    [null, "abc"],
    [undefined, 7],
    [new Date(0), new Date(5)],
    [
      { after: null, id: 0 },
      { id: 3, after: "x" },
    ],
    [
      ["", 0],
      ["a", 1],
    ],
  ])("with first %o may start at %o", async (first, from) => {
    expect(await outcomeOf({ first }, { from, count: 1 })).toEqual([from]);
  });

  test.each([
    [0, "7"],
    [0, NaN],
    [0, null],
    ["", "x".repeat(2001)],
    [null, { $ne: null }],
    [null, true],
    [new Date(0), new Date(NaN)],
    [{ id: 0 }, {}],
    [{ id: 0 }, { id: 1, admin: true }],
    [{ id: 0 }, { id: { $gt: 0 } }],
    [{ id: 0 }, JSON.parse('{"id":1,"__proto__":{}}')],
    [[0], [0, 1]],
    [[0], { 0: 0 }],
  ])("is refused for the shape of its cursor (%#)", async (first, from) => {
    expect(await outcomeOf({ first }, { from, count: 1 })).toMatch(/^400 .*shape and types of "first"/);
  });

  test.each([0, 1.5, 101, "1", undefined])("is refused for a count of %o", async (count) => {
    expect(await outcomeOf({ first: 0 }, { from: 0, count })).toMatch(/^400 .*from 1 to 100/);
  });

  test("is held to maxPages and to the cursor's schema, which `first` need not pass", async () => {
    const options = { first: null, maxPages: 3, cursor: z.object({ id: z.number() }) };
    expect(await outcomeOf(options, { from: null, count: 3 })).toEqual([null]);
    expect(await outcomeOf(options, { from: { id: 1, more: 2 }, count: 1 })).toEqual([{ id: 1 }]);
    expect(await outcomeOf(options, { from: "abc", count: 1 })).toMatch(/^400 .*"cursor" schema/);
    expect(await outcomeOf(options, { from: null, count: 4 })).toMatch(/^400 .*from 1 to 3/);
  });

  test("is refused by a query that is not paged", async () => {
    const refusal = loadPages(
      define(() => 1),
      [],
      { from: 0, count: 1 },
    );
    await expect(refusal).rejects.toHaveProperty("status", 400);
  });
});
