import { describe, expect, test } from "vitest";
import { backend, hold, pass, setup, withFakeClock } from "../backend.fixture.ts";
import { createQueryPub, fetchNextPage, paged } from "../index.ts";

withFakeClock();

const tick = (board) => ({ ...board, ticks: board.ticks + 1 });

async function refreshing() {
  const pub = setup({ tags: ["board"], abortable: true });
  hold(pub.people);
  await pub.fill([], { version: 1, ticks: 0 });
  pub.invalidate("board");
  return pub;
}

describe("an updater during a refresh", () => {
  test("starts no request, is replayed on the answer, and one more fetch checks that", async () => {
    const { people, calls } = await refreshing();
    for (let count = 0; count < 30; count++) people.set([], tick);
    await pass(100);
    expect([calls.length, calls[1].signal.aborted]).toEqual([2, false]);
    await calls[1].answer({ version: 2, ticks: 5 });
    expect(people.get()).toEqual({ version: 2, ticks: 35 });
    await calls[2].answer({ version: 2, ticks: 30 });
    await pass(100_000);
    expect([people.get().ticks, calls.length]).toEqual([30, 3]);
  });

  test("needs no check if the answer holds its change already", async () => {
    const { people, calls } = await refreshing();
    people.set([], (board) => ({ ...board, ticks: 1 }));
    await calls[1].answer({ version: 2, ticks: 1 });
    await pass(100_000);
    expect(calls).toHaveLength(2);
  });

  test("is checked ever later while updates keep coming", async () => {
    const { people, calls } = await refreshing();
    const waits = [];
    while (waits.length < 7) {
      people.set([], tick);
      const [count, start] = [calls.length, performance.now()];
      await calls.at(-1).answer({ version: count, ticks: 0 });
      while (calls.length === count) await pass(1000);
      waits.push((performance.now() - start) / 1000);
    }
    expect(waits).toEqual([0, 1, 3, 7, 15, 30, 30]);
  });

  test("is left out if it does not fit the answer", async () => {
    const { people, calls, record } = await refreshing();
    people.set([], tick);
    await calls[1].answer(null);
    expect(record()).toEqual({ status: "FULFILLED", payload: null });
  });
});

test("an updater leaves the error of a failed refresh, and a payload ends it", async () => {
  const { people, calls, record } = await refreshing();
  await calls[1].fail("down");
  people.set([], tick);
  expect(record()).toMatchObject({ status: "REJECTED", payload: { ticks: 1 } });
  people.set([], { ticks: 2 });
  expect(record().status).toBe("FULFILLED");
});

describe.each([
  ["an updater", (feed, update) => feed.set([], update)],
  ["a payload", (feed, update) => feed.set([], update(feed.get()))],
])("set() with %s while a page loads", (_, set) => {
  async function addingPage() {
    const { fn, calls } = backend();
    const feed = createQueryPub().createQuery(paged(fn, { first: 0, next: (page) => page.next }))("feed");
    hold(feed);
    fetchNextPage(feed);
    await calls[0].answer({ next: 1, notes: 0 });
    fetchNextPage(feed);
    return { feed, calls };
  }

  test("is kept once, with the page, and costs no reload", async () => {
    const { feed, calls } = await addingPage();
    set(feed, (list) => ({ ...list, pages: [{ next: 1, notes: list.pages[0].notes + 1 }] }));
    await calls[1].answer({ next: 2 });
    await pass(100_000);
    expect([feed.get().pages, calls.length]).toEqual([[{ next: 1, notes: 1 }, { next: 2 }], 2]);
  });

  test("leaves the page out if the list no longer leads to it", async () => {
    const { feed, calls } = await addingPage();
    set(feed, (list) => ({ ...list, pages: [{ next: 7 }], next: 7 }));
    await calls[1].answer({ next: 2 });
    expect(feed.get()).toMatchObject({ pages: [{ next: 7 }], next: 7 });
  });
});

test.each([
  [new Map([[1, "a"]]), (map) => map.set(2, "b")],
  [new Map([[1, "a"]]), (map) => map.clear()],
  [new Set([1]), (set) => set.add(2)],
  [{ deep: [new Set([1])] }, ({ deep }) => deep[0].delete(1)],
  [[2, 1], (rows) => rows.sort()],
])("an updater that changes a payload in place is told that it is frozen (%#)", async (payload, updater) => {
  const { people, fill } = setup();
  await fill([], payload);
  expect(() => people.set([], updater)).toThrow(/is frozen.* copy/);
  expect(structuredClone(people.get())).toEqual(payload);
});
