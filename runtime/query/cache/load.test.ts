import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import { describe, expect, test, vi } from "vitest";
import { createPub } from "../../pub/index.ts";
import { backend, hold, pass, setup, withFakeClock } from "../backend.fixture.ts";
import { createQueryPub, queryContext } from "../index.ts";
import { loadEntry } from "../router-port.ts";

withFakeClock();

describe("the cache", () => {
  test("serves a payload for two minutes, then asks again", async () => {
    const { people, calls, fill } = setup();
    await fill([1], "Luke");
    await pass(119_999);
    expect(await people.query(1)).toBe("Luke");
    expect(calls).toHaveLength(1);
    await pass(1);
    const again = people.query(1);
    await calls[1].answer("Leia");
    expect(await again).toBe("Leia");
  });

  test("takes a returned redirect for a thrown one, and keeps none of it", async () => {
    const moved = new Response(null, { status: 302, headers: { Location: "/elsewhere" } });
    const door = createQueryPub().createQuery(() => moved)("door");
    await expect(door.query()).rejects.toBe(moved);
    expect(door.get()).toBeUndefined();
  });

  test("does not age when the visitor changes the date", async () => {
    const { people, fill } = setup();
    await fill([1], "Luke");
    vi.setSystemTime(Date.now() + 1e9);
    expect(await people.query(1)).toBe("Luke");
  });

  test("passes exactly the caller's arguments, and refreshes with them as they were", async () => {
    const { people, calls, invalidate } = setup({ tags: ["all"] });
    const filter = { name: "Luke" };
    hold(people, filter);
    people.query(filter);
    expect(calls[0].args).toHaveLength(1);
    expect(calls[0].args[0]).toBe(filter);
    await calls[0].answer(1);
    filter.name = "Leia";
    invalidate("all");
    expect(calls[1].args).toEqual([{ name: "Luke" }]);
  });

  test("joins an equal call in flight, unless forced or told not to", () => {
    const joined = setup();
    joined.people.query(1);
    joined.people.query(1);
    expect(joined.calls).toHaveLength(1);
    joined.people.forceQuery(1);
    joined.people.query(2);
    expect(joined.calls).toHaveLength(3);

    const apart = setup({ avoidRepeatInProgress: false });
    apart.people.query(1);
    apart.people.query(1);
    expect(apart.calls).toHaveLength(2);
  });

  test.each([
    [true, { status: "FULFILLED", payload: "Luke", refreshing: true }],
    [false, { status: "PENDING" }],
  ])("with hidePendingOnRefresh %s a refresh shows %o", async (hidePendingOnRefresh, shown) => {
    const { people, record, fill } = setup({ hidePendingOnRefresh });
    await fill([1], "Luke");
    people.forceQuery(1);
    expect(record(1)).toEqual(shown);
  });

  test("a query's options override the pub's, and queryFunc stands in for a function", async () => {
    const queryFunc = vi.fn((id) => id * 2);
    const { createQuery } = createQueryPub({ queryFunc, cacheTimeout: 0 });
    const never = createQuery()("never");
    const kept = createQuery({ cacheTimeout: 1000 })("kept");
    const alsoKept = createQuery(undefined, { cacheTimeout: 1000 })("alsoKept");
    for (const query of [never, never, kept, kept, alsoKept, alsoKept]) expect(await query.query(2)).toBe(4);
    expect(queryFunc).toHaveBeenCalledTimes(4);
  });

  test.each([undefined, null, 0, false, ""])("caches the payload %o", async (payload) => {
    const { people, calls, fill } = setup();
    await fill([], payload);
    expect(await people.query()).toBe(payload);
    expect(calls).toHaveLength(1);
  });

  test("hands out frozen copies, and keeps the identity of equal parts", async () => {
    const { people, fill } = setup();
    const answer = () => ({ rows: [{ id: 1, at: new Date(5), tags: new Set(["a"]) }, { id: 2 }] });
    const given = answer();
    await fill([], given);
    const first = people.get();
    expect(Object.isFrozen(first.rows[0])).toBe(true);
    expect(Object.isFrozen(given)).toBe(false);
    await fill([], answer());
    expect(people.get()).toBe(first);
    await fill([], { rows: [answer().rows[0], { id: 3 }] });
    expect(people.get().rows[0]).toBe(first.rows[0]);
    expect(people.get().rows[1]).toEqual({ id: 3 });
  });

  test("an answer that is a pub is stored as its present value", async () => {
    const { people, fill } = setup();
    const state = createPub({ rows: [{ id: 1 }], byId: new Map([[1, { id: 1 }]]) });
    await fill([], state);
    state.rows[0].id = state.byId.get(1).id = 2;
    expect(people.get()).toEqual({ rows: [{ id: 1 }], byId: new Map([[1, { id: 1 }]]) });
  });
});

describe("order", () => {
  test.each(["answer", "fail"])("an older fetch that comes to %s late changes nothing", async (outcome) => {
    const { people, calls, record } = setup();
    people.query(1);
    people.forceQuery(1);
    await calls[1].answer("new");
    await calls[0][outcome]("old");
    expect(record(1)).toEqual({ status: "FULFILLED", payload: "new" });
  });

  test("a payload set by hand outlives a fetch from before", async () => {
    const { people, calls } = setup();
    people.query(1);
    people.set([1], "by hand");
    await calls[0].answer("old");
    expect(await people.query(1)).toBe("by hand");
  });

  test("set() with a function builds on the cached payload, and leaves a due refresh due", async () => {
    const { people, calls, fill, invalidate } = setup({ tags: ["all"] });
    await fill([], 1);
    invalidate("all");
    people.set([], (count) => count + 1);
    expect(people.get()).toBe(2);
    people.query();
    expect(calls).toHaveLength(2);
  });
});

describe("failures", () => {
  test("keep the error as thrown and the old payload, and are not replayed", async () => {
    const { people, calls, record, fill } = setup();
    const error = { code: 7 };
    await fill([1], "Luke");
    const failing = people.forceQuery(1);
    await calls[1].fail(error);
    await expect(failing).rejects.toBe(error);
    expect(record(1)).toEqual({ status: "REJECTED", payload: "Luke", error });
    expect(record(1).error).toBe(error);
    people.query(1);
    await calls[2].answer("Leia");
    expect(record(1)).toEqual({ status: "FULFILLED", payload: "Leia" });
  });

  test("a function or a tags option that throws gives a rejection", async () => {
    const { createQuery } = createQueryPub();
    const thrower = () => JSON.parse("{");
    await expect(createQuery(thrower)("a").query()).rejects.toThrow(SyntaxError);
    await expect(createQuery(() => 1, { tags: thrower })("b").query()).rejects.toThrow(SyntaxError);
  });

  test("are not retried outside a browser", async () => {
    const { people, calls, record } = setup();
    people.query(1);
    await calls[0].fail(new Error("down"));
    expect(record(1).status).toBe("REJECTED");
  });

  test("are retried when asked, with a doubling wait of at most 30 seconds", async () => {
    const { people, calls, record } = setup({ retry: 9 });
    people.query(1);
    for (const [index, wait] of [300, 600, 1200, 2400, 4800, 9600, 19_200, 30_000, 30_000].entries()) {
      await calls[index].fail(new Response("", { status: 503 }));
      await pass(wait - 1);
      expect([calls.length, record(1).status]).toEqual([index + 1, "PENDING"]);
      await pass(1);
    }
    await calls[9].fail("last");
    expect(record(1).error).toBe("last");
  });

  test.each([new Response("", { status: 404 }), Response.redirect("http://app.test/"), { init: { status: 403 } }])(
    "a retry count skips a 3xx or 4xx answer, and a retry function may cover it (%#)",
    async (error) => {
      const counted = setup({ retry: 3 });
      const asked = setup({ retry: (failures, given) => failures < 2 && given === error });
      for (const { people, calls } of [counted, asked]) {
        people.query();
        await calls[0].fail(error);
      }
      await pass(60_000);
      expect([counted.calls.length, asked.calls.length]).toEqual([1, 2]);
    },
  );
});

describe("cancellation", () => {
  test("a fetch lives until the last of its loaders and hooks has left, and leaves no error", async () => {
    const { people, calls, record } = setup({ abortable: true });
    const [first, second] = [new AbortController(), new AbortController()];
    const stop = hold(people, 1);
    const waiting = loadEntry(people, [1], { signal: first.signal });
    loadEntry(people, [1], { signal: second.signal });
    for (const leave of [() => first.abort(), stop]) {
      leave();
      await pass();
      expect(calls[0].signal.aborted).toBe(false);
    }
    await expect(waiting).rejects.toHaveProperty("name", "AbortError");
    second.abort();
    await pass();
    expect(calls[0].signal.aborted).toBe(true);
    expect(record(1)).toBeUndefined();
  });

  test("an aborted refresh leaves the old payload, and its retries end", async () => {
    const { people, calls, record, fill } = setup({ retry: 3 });
    await fill([1], "Luke");
    const loader = new AbortController();
    loadEntry(people, [1], { force: true, signal: loader.signal });
    await calls[1].fail("down");
    loader.abort();
    await pass(60_000);
    expect(calls).toHaveLength(2);
    expect(record(1)).toEqual({ status: "FULFILLED", payload: "Luke" });
  });

  test("queryContext().fetch aborts with the query, also when it is given a signal of its own", async () => {
    const signals = [];
    vi.stubGlobal("fetch", (_, { signal }) => new Promise(() => signals.push(signal)));
    const { createQuery, reset } = createQueryPub();
    const query = createQuery((own) => queryContext().fetch("/a", own ? { signal: new AbortController().signal } : {}));
    const made = query("a");
    made.query(true);
    made.query(false);
    reset();
    vi.unstubAllGlobals();
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
  });

  test("queryContext() after an await says what to do", async () => {
    const late = createQueryPub().createQuery(async () => (await 0, queryContext()))("late");
    await expect(late.query()).rejects.toThrow("before its first await");
  });
});

describe("reset", () => {
  test("forgets all, rejects callers, ignores late answers and fetches nothing", async () => {
    const { people, calls, queryPub, reset, fill } = setup();
    await fill([1], "secret");
    hold(people, 1);
    const waiting = people.query(2);
    reset();
    await calls[1].answer("late secret");
    await expect(waiting).rejects.toHaveProperty("name", "AbortError");
    expect([people.get(1), people.get(2), calls.length]).toEqual([undefined, undefined, 2]);
    expect(queryPub).toEqual({ queries: {}, mutations: {} });
  });

  test("a call after it does not join a fetch from before, and other pubs keep their entries", async () => {
    const [mine, other] = [setup(), setup()];
    await other.fill([1], "kept");
    mine.people.query(1);
    mine.reset();
    const after = mine.people.query(1);
    await mine.calls[0].answer("before");
    await mine.calls[1].answer("after");
    expect([await after, other.people.get(1)]).toEqual(["after", "kept"]);
  });
});

describe("eviction", () => {
  test("a prefetched, set or failed entry goes five minutes after its last use", async () => {
    const { people, calls, queryPub, fill } = setup({ cacheTimeout: Infinity });
    await fill([1], "prefetched");
    await fill([2], "read again");
    people.set([3], "set");
    people.query(4);
    await calls.at(-1).fail("down");
    await pass(299_999);
    await people.query(2);
    expect(Object.keys(queryPub.queries.people)).toHaveLength(4);
    await pass(1);
    expect(Object.keys(queryPub.queries.people)).toEqual(["[2]"]);
    await pass(299_999);
    expect(queryPub.queries).toEqual({});
    expect(vi.getTimerCount()).toBe(0);
  });

  test("an entry in use or in flight stays", async () => {
    const { people, calls, fill } = setup({ keepUnusedFor: 10 });
    const stop = hold(people, 1);
    await fill([1], "held");
    await fill([2], "old");
    people.forceQuery(2);
    await pass(1000);
    expect([people.get(1), people.get(2)]).toEqual(["held", "old"]);
    stop();
    await calls[2].answer("new");
    await pass(9);
    expect([people.get(1), people.get(2)]).toEqual(["held", "new"]);
    await pass(1);
    expect([people.get(1), people.get(2)]).toEqual([undefined, undefined]);
  });

  test.each([2 ** 31, 2 ** 53, Infinity])("a timeout of %d does not expire at once", async (time) => {
    const { people, calls, fill } = setup({ cacheTimeout: time, keepUnusedFor: time, pollInterval: time });
    hold(people, 2);
    await fill([1], "unused");
    await fill([2], "in use");
    await pass(2 ** 31 - 1);
    expect([await people.query(1), calls.length]).toEqual(["unused", 2]);
  });

  test("a huge retryDelay does not retry at once", async () => {
    const { people, calls } = setup({ retry: 1, retryDelay: 2 ** 40 });
    people.query();
    await calls[0].fail("down");
    await pass(60_000);
    expect(calls).toHaveLength(1);
  });

  test("a dropped payload can be collected", async () => {
    const { createQuery } = createQueryPub();
    const query = createQuery(() => ({ big: true }), { tags: ["all"] })("a");
    const payload = await query.query().then((value) => new WeakRef(value));
    await pass(300_000);
    gc();
    expect([payload.deref(), query.get()]).toEqual([undefined, undefined]);
  });

  test("no timer keeps Node alive, and an ignored failure is no unhandled rejection", () => {
    const contents = `import { createQuery } from "../index.ts";
      createQuery(() => Promise.reject(new Error("ignored")))("bad").query();
      createQuery(() => Promise.reject(new Error("ignored")))("save", true).query();
      createQuery(() => "done")("good").query().then(console.log);`;
    const stdin = { contents, resolveDir: import.meta.dirname };
    const input = buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text;
    expect(execFileSync(process.execPath, { input, timeout: 50_000, encoding: "utf8" })).toBe("done\n");
  });
});

describe("bad definitions", () => {
  const { fn } = backend();
  test.each([
    [(create) => (create(fn)("a"), create(fn)("a")), 'name "a" is used twice'],
    [(create) => (create(fn)("a"), create(fn)("a", true)), 'name "a" is used twice'],
    [(create) => create(fn)(), "needs a name"],
    [(create) => create()("a"), 'Query "a" has no function'],
    [(create) => create(fn, { staleTime: 1 })("a"), 'no option "staleTime"'],
    [(create) => create(fn, { cacheTimeout: NaN })("a"), '"cacheTimeout" must be a number'],
    [(create) => create(fn, { tags: "all" })("a"), '"tags" must be an array'],
    [(create) => create(fn, { invalidates: [] })("a"), "Make it a mutation"],
    [() => createQueryPub({ keepUnusedFor: -1 }), '"keepUnusedFor" must be'],
    [() => createQueryPub({ queryFunc: "/api" }), '"queryFunc" must be a function'],
    [() => createQueryPub().invalidate(["a"]), "invalidate(...tags)"],
  ])("%# is refused", (define, message) => {
    expect(() => define(createQueryPub().createQuery)).toThrow(message);
  });

  test("a tags function must give an array", async () => {
    const query = createQueryPub().createQuery(() => 1, { tags: () => "person:1" })("a");
    await expect(query.query()).rejects.toThrow("array of strings");
  });

  test("a name is refused a second time in a later turn too", async () => {
    const { createQuery } = createQueryPub();
    createQuery(fn)("a");
    await pass();
    expect(() => createQuery(fn)("a")).toThrow("used twice");
  });
});
