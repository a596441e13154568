import { describe, expect, test } from "vitest";
import { hold, pass, setup, withFakeClock } from "../backend.fixture.ts";

withFakeClock();

describe.each([
  ["given outright", ["person:1"]],
  ["from the answer", ({ id }) => [`person:${id}`]],
])("with tags %s", (_, tags) => {
  test("an entry in use is fetched once, and an unused one only at its next call", async () => {
    const { people, calls, invalidate, fill } = setup({ tags });
    hold(people, "used");
    await fill(["used"], { id: 1 });
    await fill(["unused"], { id: 1 });
    invalidate("person:1", "person:1", "other");
    await calls[2].answer({ id: 1 });
    expect(calls.slice(2).map(({ args }) => args)).toEqual([["used"]]);
    expect(people.get("unused")).toEqual({ id: 1 });
    people.query("unused");
    expect(calls).toHaveLength(4);
  });

  test("invalidations during the first fetch cause exactly one more", async () => {
    const { people, calls, invalidate, record } = setup({ tags });
    hold(people);
    people.query();
    for (let count = 0; count < 3; count++) invalidate("person:1");
    await calls[0].answer({ id: 1, name: "old" });
    expect(record()).toMatchObject({ payload: { name: "old" }, refreshing: true });
    await calls[1].answer({ id: 1, name: "new" });
    await pass(1000);
    expect([calls.length, (await people.query()).name]).toEqual([2, "new"]);
  });

  test("an unused entry that was invalidated in flight is only stale", async () => {
    const { people, calls, invalidate } = setup({ tags });
    people.query();
    invalidate("person:1");
    await calls[0].answer({ id: 1 });
    expect(calls).toHaveLength(1);
    people.query();
    expect(calls).toHaveLength(2);
  });

  test("a call after the invalidation never gets the answer from before", async () => {
    const { people, calls, invalidate } = setup({ tags });
    hold(people);
    people.query();
    invalidate("person:1");
    const after = people.query();
    await calls[0].answer({ id: 1, name: "old" });
    await calls[1].answer({ id: 1, name: "new" });
    expect([calls.length, (await after).name]).toEqual([2, "new"]);
  });

  test("nor does it if the fetch that it waits for is overtaken", async () => {
    const { people, calls, invalidate } = setup({ tags });
    people.query();
    invalidate("person:1");
    const after = people.query();
    people.forceQuery();
    for (const call of calls.toReversed()) await call.answer({ id: 1, name: call === calls[0] ? "old" : "new" });
    expect((await after).name).toBe("new");
  });

  test("an invalidation during a refresh that then fails is not lost", async () => {
    const { people, calls, invalidate, fill } = setup({ tags });
    hold(people);
    await fill([], { id: 1 });
    people.forceQuery();
    invalidate("person:1");
    await calls[1].fail("down");
    await calls[2].fail("down");
    await pass(1000);
    expect(calls).toHaveLength(3);
  });

  test("another tag changes nothing", async () => {
    const { people, calls, invalidate } = setup({ tags });
    hold(people);
    people.query();
    invalidate("person:2");
    const after = people.query();
    await calls[0].answer({ id: 1 });
    await after;
    expect(calls).toHaveLength(1);
  });
});

test("an entry loses the tags of its earlier answers", async () => {
  const { people, calls, invalidate, fill } = setup({ tags: (ids) => ids });
  hold(people);
  await fill([], ["a"]);
  await fill([], ["b"]);
  invalidate("a");
  expect(calls).toHaveLength(2);
  invalidate("b");
  expect(calls).toHaveLength(3);
});

test("a payload set by hand has its tags", async () => {
  const { people, calls, invalidate } = setup({ tags: (_, id) => [`person:${id}`] });
  people.set([1], "Luke");
  invalidate("person:1");
  people.query(1);
  expect(calls).toHaveLength(1);
});

test("a tag reaches just the entries that carry it, as they take it up and leave it", async () => {
  const { people, calls, invalidate } = setup({ tags: (tags) => tags });
  const refreshed = (tagsById) => {
    for (const [id, tags] of Object.entries(tagsById)) people.set([id], tags);
    calls.length = 0;
    invalidate("a");
    for (const id of Object.keys(tagsById)) people.query(id);
    return calls.flatMap(({ args }) => args);
  };
  expect(refreshed({ x: ["a", "a"], y: [] })).toEqual(["x"]);
  expect(refreshed({ x: ["a"], y: ["a"] })).toEqual(["x", "y"]);
  expect(refreshed({ x: ["b"], y: ["a"] })).toEqual(["y"]);
  expect(refreshed({ x: [], y: [] })).toEqual([]);
  expect(refreshed({ x: [], y: ["a"] })).toEqual(["y"]);
});
