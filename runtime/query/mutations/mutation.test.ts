import { describe, expect, test, vi } from "vitest";
import { createPub } from "../../pub/index.ts";
import { backend, hold, pass, setup, withFakeClock } from "../backend.fixture.ts";
import { createQueryPub } from "../index.ts";

withFakeClock();

function withMutation(options = () => ({})) {
  const made = setup({ tags: ["people"] });
  const { fn, calls: saves } = backend();
  return { ...made, saves, save: made.createQuery(fn, options(made.people))("save", true) };
}

const adding = (people) => ({ optimistic: (edit, name) => edit(people, [], (draft) => draft.push(name)) });

describe("a mutation", () => {
  test("joins only an equal call in flight, and is never cached", async () => {
    const { save, saves } = withMutation();
    const results = [save.query(1, { a: 1 }), save.query(1, { a: 1 }), save.query(1, { a: 2 })];
    await saves[1].answer("second");
    await saves[0].answer("first");
    expect(await Promise.all(results)).toEqual(["first", "first", "second"]);
    save.query(1, { a: 1 });
    expect(saves).toHaveLength(3);
  });

  test("joins only the latest call, so that on, off, on ends as on", async () => {
    const { save, saves } = withMutation();
    for (const on of [true, false, true, true]) save.query(on);
    await saves[2].answer();
    save.query(false);
    expect(saves.map(({ args }) => args[0])).toEqual([true, false, true, false]);
  });

  test("joins no call that another mutation has followed, and none at all if it is a counter", () => {
    const { save, saves, createQuery } = withMutation();
    const { fn, calls } = backend();
    const count = createQuery(fn, { avoidRepeatInProgress: false })("count", true);
    for (const mutation of [save, count, count, save]) mutation.query(1);
    expect([saves.length, calls.length]).toEqual([2, 2]);
  });

  test("counts its arguments as they were, in its function, its retries, its edits and its tags", async () => {
    const invalidates = vi.fn(() => []);
    const optimistic = (people) => (edit, form) => edit(people, [], (rows) => void rows.push(form.text));
    const { save, saves, people, fill } = withMutation((people) => ({
      optimistic: optimistic(people),
      invalidates,
      retry: 1,
    }));
    await fill([], []);
    const form = createPub({ text: "hello" });
    save.query(form);
    form.text = "";
    await fill([], ["theirs"]);
    expect(people.get()).toEqual(["theirs", "hello"]);
    await saves[0].fail("down").then(() => pass(300));
    await saves[1].answer();
    const seen = [saves[0].args[0], saves[1].args[0], invalidates.mock.calls[0][1]];
    expect(seen).toEqual(Array(3).fill({ text: "hello" }));
  });

  test("neither reads nor copies large binary arguments", () => {
    const { save, saves } = withMutation();
    const read = vi.spyOn(Uint8Array.prototype, "join");
    const bytes = new ArrayBuffer(2000);
    save.query({ bytes });
    save.query({ bytes });
    expect([read.mock.calls.length, saves.length, saves[0].args[0].bytes === bytes]).toEqual([0, 2, true]);
    read.mockRestore();
  });

  test("takes arguments that are no plain data, and joins no such call", () => {
    const { save, saves } = withMutation();
    const form = new FormData();
    save.query(form);
    save.query(form);
    expect(saves.map(({ args }) => args[0] === form)).toEqual([true, true]);
  });

  test("shows its latest call, whichever answers last", async () => {
    const { save, saves, queryPub } = withMutation();
    for (const id of [1, 2, 3]) save.query(id);
    await saves[0].answer("first");
    expect(queryPub.mutations.save).toEqual({ status: "PENDING" });
    await saves[2].fail("refused");
    await saves[1].answer("second");
    expect(queryPub.mutations.save).toEqual({ status: "REJECTED", error: "refused" });
  });

  test("is retried only if its own options say so", async () => {
    const { createQuery } = createQueryPub({ retry: 5 });
    const [plain, asked] = [vi.fn().mockRejectedValue("down"), vi.fn().mockRejectedValue("down")];
    createQuery(plain)("plain", true).query();
    createQuery(asked, { retry: 1 })("asked", true).query();
    await pass(60_000);
    expect([plain.mock.calls.length, asked.mock.calls.length]).toEqual([1, 2]);
  });

  test("invalidates after a success only, before its caller goes on", async () => {
    const invalidates = vi.fn(() => ["people"]);
    const { save, saves, people, calls, fill } = withMutation(() => ({ invalidates }));
    hold(people);
    await fill([], []);
    save.query(1);
    await saves[0].fail("refused");
    expect(calls).toHaveLength(1);
    const fetches = save.query(2).then(() => calls.length);
    await saves[1].answer("saved");
    expect([await fetches, invalidates.mock.calls]).toEqual([2, [["saved", 2]]]);
  });

  test("finishes across a reset, but leaves no trace and is not tried again for the next visitor", async () => {
    const { save, saves, people, fill, reset, queryPub } = withMutation((people) => ({ ...adding(people), retry: 1 }));
    await fill([], []);
    const [sent, waiting] = [save.query("secret"), save.query("other secret")];
    await saves[1].fail("down");
    reset();
    await fill([], ["next visitor"]);
    await saves[0].answer("saved");
    await pass(1000);
    expect([await sent, people.get(), queryPub.mutations, saves.length]).toEqual(["saved", ["next visitor"], {}, 2]);
    await expect(waiting).rejects.toBeDefined();
  });
});

describe("an optimistic edit", () => {
  test("shows at once, and stays after a success", async () => {
    const { save, saves, people, fill } = withMutation(adding);
    await fill([], ["a"]);
    save.query("b");
    const shown = people.get();
    expect([shown, await people.query()]).toEqual([
      ["a", "b"],
      ["a", "b"],
    ]);
    await saves[0].answer();
    expect(people.get()).toBe(shown);
  });

  test("is replayed over a refresh, and rolls back to that refresh", async () => {
    const { save, saves, people, fill } = withMutation(adding);
    await fill([], ["a"]);
    save.query("b");
    await fill([], ["a", "theirs"]);
    expect(people.get()).toEqual(["a", "theirs", "b"]);
    await saves[0].fail("refused");
    expect(people.get()).toEqual(["a", "theirs"]);
  });

  test.each([0, 1])("edit %d fails and takes back only itself", async (failing) => {
    const { save, saves, people, fill } = withMutation(adding);
    await fill([], []);
    save.query(0);
    save.query(1);
    await saves[failing].fail("refused");
    expect(people.get()).toEqual([1 - failing]);
    await saves[1 - failing].answer();
    expect(people.get()).toEqual([1 - failing]);
  });

  test("is not undone by a fetch that began before it was confirmed", async () => {
    const { save, saves, people, calls, fill } = withMutation(adding);
    hold(people);
    await fill([], []);
    people.forceQuery();
    save.query("b");
    await saves[0].answer();
    await calls[1].answer([]);
    expect(people.get()).toEqual(["b"]);
    await calls[2].answer(["b", "c"]);
    expect([people.get(), calls.length]).toEqual([["b", "c"], 3]);
  });

  test("reaches every entry of a query, also one that comes later, and leaves other rows alone", async () => {
    const { save, saves, people, fill } = withMutation((people) => ({
      optimistic: (edit, id, name) =>
        edit(people, (rows, list) => {
          for (const row of rows) if (row.id === id) row.name = `${name} of ${list}`;
        }),
    }));
    await fill(["x"], [{ id: 1, name: "Luke" }, { id: 2 }]);
    await fill(["y"], [{ id: 2 }]);
    const [x, y] = [people.get("x"), people.get("y")];
    save.query(1, "Leia");
    await fill(["z"], [{ id: 1, name: "Luke" }]);
    expect([people.get("x")[0].name, people.get("z")[0].name]).toEqual(["Leia of x", "Leia of z"]);
    expect(people.get("x")[1]).toBe(x[1]);
    expect(people.get("y")).toBe(y);
    await saves[0].fail("refused");
    expect([people.get("x")[0].name, people.get("z")[0].name]).toEqual(["Luke", "Luke"]);
  });

  test.each([
    [1, (count) => count + 1, 2],
    [[1, 2], (rows) => rows.filter((row) => row > 1), [2]],
    [{ name: "a" }, (draft) => (draft.name = "b"), { name: "b" }],
    [{ name: "a" }, (draft) => (draft.name = "a"), { name: "a" }],
    [{ name: "a" }, (draft) => ({ ...draft, age: 1 }), { name: "a", age: 1 }],
    [{ owner: null }, (draft) => (draft.owner = null), { owner: null }],
    [{ owner: { id: 1 } }, (draft) => (draft.owner = { id: 1 }), { owner: { id: 1 } }],
    [null, () => ({ name: "a" }), { name: "a" }],
    [new Map([[1, { n: 1 }]]), (draft) => draft.get(1).n++, new Map([[1, { n: 2 }]])],
  ])("recipe %# changes or replaces the payload", async (before, recipe, after) => {
    const { save, saves, people, fill } = withMutation((people) => ({
      optimistic: (edit) => edit(people, [], recipe),
    }));
    await fill([], before);
    save.query();
    expect(people.get()).toEqual(after);
    await saves[0].fail("refused");
    expect(people.get()).toEqual(before);
  });

  test("a recipe that throws stops the mutation; one that stops fitting later is left out", async () => {
    const { save, saves, people, fill } = withMutation((people) => ({
      optimistic: (edit, index) => edit(people, [], (rows) => void (rows[index].done = true)),
    }));
    await fill([], [{}]);
    await expect(save.query(5)).rejects.toThrow(TypeError);
    expect(saves).toHaveLength(0);
    save.query(0);
    await fill([], []);
    expect(people.get()).toEqual([]);
  });
});
