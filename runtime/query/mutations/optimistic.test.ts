import { describe, expect, test, vi } from "vitest";
import { backend, hold, pass, setup, withFakeClock } from "../backend.fixture.ts";

withFakeClock();

/** A mounted entry, and a mutation that edits it with `recipe`. `store` may put the server's answer into the cache. */
async function editing(payload, recipe, store) {
  const pub = setup();
  const { fn, calls: saves } = backend();
  const run = async (...args) => store?.(pub.people, await fn(...args));
  const optimistic = (edit, ...args) => edit(pub.people, [], (draft) => void recipe(draft, ...args));
  const save = pub.createQuery(store ? run : fn, { optimistic })("save", true).query;
  hold(pub.people);
  await pub.fill([], payload);
  return { ...pub, save, saves, shown: pub.people.get };
}

const rename = (draft, name) => (draft.name = name);
const append = (rows, name) => rows.push({ name });
const rowsOf = (count) => Array.from({ length: count }, (_, id) => ({ id, read: false }));

describe("edits end in the order of their calls", () => {
  test("the later one shows and stays, whichever is answered first", async () => {
    const { save, saves, shown, calls } = await editing({ name: "old" }, rename);
    save("first");
    save("second");
    await saves[1].answer();
    expect(shown().name).toBe("second");
    await saves[0].answer();
    expect([shown().name, calls.length]).toEqual(["second", 1]);
  });

  test("also when a refresh comes between the answers", async () => {
    const { save, saves, shown, fill } = await editing({ name: "old" }, rename);
    save("first");
    save("old");
    await saves[1].answer();
    await fill([], { name: "old" });
    expect(shown().name).toBe("old");
    await saves[0].answer();
    expect(shown().name).toBe("old");
  });

  test("one that has succeeded outlives the failure of an earlier one", async () => {
    const { save, saves, shown } = await editing([], append);
    save("a");
    save("b");
    await saves[1].answer();
    await saves[0].fail("refused");
    expect(shown()).toEqual([{ name: "b" }]);
  });
});

describe("what the server said outlives the guess", () => {
  test.each([
    ["a payload", (people, name) => people.set([], { name }), "LEIA"],
    ["an updater", (people, name) => people.set([], (person) => ({ ...person, name })), "LEIA"],
    ["a payload that is the old one", (people, name) => people.set([], { name }), "old"],
  ])("when the mutation sets %s, and nothing is fetched", async (_, store, answer) => {
    const { save, saves, shown, calls } = await editing({ name: "old" }, rename, store);
    save(" leia ");
    await saves[0].answer(answer);
    expect([shown().name, calls.length]).toEqual([answer, 1]);
  });

  test("when each of two calls adds its saved row", async () => {
    const store = (people, row) => people.set([], (rows) => [...rows, row]);
    const { save, saves, shown, calls } = await editing([], append, store);
    save("a");
    save("b");
    await saves[0].answer({ id: 1, name: "a" });
    expect(shown()).toEqual([{ id: 1, name: "a" }, { name: "b" }]);
    await saves[1].answer({ id: 2, name: "b" });
    expect([shown().map(({ id }) => id), calls.length]).toEqual([[1, 2], 1]);
  });

  test("when a refresh has changed the same field, and one more fetch tells whose change it was", async () => {
    const { save, saves, shown, fill, calls } = await editing({ name: "old" }, rename);
    save(" leia ");
    await fill([], { name: "LEIA" });
    await saves[0].answer();
    expect([shown().name, calls.length]).toEqual(["LEIA", 3]);
  });

  test("when a refresh has brought the added row", async () => {
    const { save, saves, shown, fill } = await editing([], append);
    save("a");
    await fill([], [{ id: 1, name: "a" }]);
    await saves[0].answer();
    expect(shown()).toEqual([{ id: 1, name: "a" }]);
  });

  test("but a refresh from before the write does not take the edit away, though rows have moved", async () => {
    const markRead = (rows, id) => (rows.find((row) => row.id === id).read = true);
    const { save, saves, shown, fill } = await editing(rowsOf(2), markRead);
    save(1);
    await fill([], [{ id: 9, read: true }, ...rowsOf(2)]);
    await saves[0].answer();
    expect(shown()[2]).toEqual({ id: 1, read: true });
  });

  test("nor does an update to another field, which costs no fetch", async () => {
    const { save, saves, shown, people, calls } = await editing({ name: "old", ticks: 0 }, rename);
    save("new");
    people.set([], (person) => ({ ...person, ticks: 1 }));
    await pass(10);
    await saves[0].answer();
    expect([shown(), calls.length]).toEqual([{ name: "new", ticks: 1 }, 1]);
  });
});

test("a failure takes back an edit to a class instance", async () => {
  class Person {
    name = "old";
  }
  const { save, saves, shown } = await editing(new Person(), rename);
  const before = shown();
  save("new");
  expect([shown().name, shown() instanceof Person, before.name]).toEqual(["new", true, "old"]);
  await saves[0].fail("refused");
  expect(shown()).toBe(before);
});

test("each of 50 overlapping edits runs its recipe once, and a refresh once more", async () => {
  const recipe = vi.fn((rows, id) => (rows[id].read = true));
  const { save, saves, shown, fill } = await editing(rowsOf(100), recipe);
  for (let id = 0; id < 50; id++) save(id);
  expect(recipe).toHaveBeenCalledTimes(50);
  await fill([], rowsOf(101));
  for (const call of saves) await call.answer();
  expect(recipe).toHaveBeenCalledTimes(100);
  expect(shown().filter(({ read }) => read)).toHaveLength(50);
});

test("rows keep their identity when one is removed, and when that is taken back under another edit", async () => {
  const recipe = (rows, id) => (id ? (rows.find((row) => row.id === id).read = true) : rows.shift());
  const { save, saves, shown } = await editing(rowsOf(100), recipe);
  const before = shown();
  save(0);
  expect(shown().filter((row) => before.includes(row))).toHaveLength(99);
  save(5);
  const edited = shown();
  await saves[0].fail("refused");
  expect(edited.filter((row) => shown().includes(row))).toHaveLength(99);
});

test("if the second recipe of a call throws, the first does not show", async () => {
  const { people, fill, createQuery } = setup();
  await fill([], { name: "old" });
  const optimistic = (edit) => [rename, (draft) => draft.rows.pop()].forEach((recipe) => edit(people, [], recipe));
  await expect(createQuery(() => {}, { optimistic })("save", true).query()).rejects.toThrow(TypeError);
  await fill([], { name: "new" });
  expect(people.get()).toEqual({ name: "new" });
});
