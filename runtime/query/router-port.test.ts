import { buildSync } from "esbuild";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { provideScope } from "../pub/scope.ts";
import { backend, hold, pass, setup, withFakeClock } from "./backend.fixture.ts";
import * as port from "./router-port.ts";
import { clearQueries } from "./testing-port.ts";

withFakeClock();
afterEach(() => {
  provideScope(() => undefined);
  clearQueries();
});

describe("a write", () => {
  test.each([
    ["outdateQuery", (people) => port.outdateQuery(people)],
    ["outdateTags", () => port.outdateTags(["person:1"])],
    ["outdateEntry", (people) => port.outdateEntry(people, [1])],
  ])("through %s fetches nothing, and outdates an entry until a later fetch succeeds", async (_, outdate) => {
    const { people, calls, fill } = setup({ tags: (_, id) => [`person:${id}`] });
    await fill([1], "old");
    people.forceQuery(1);
    outdate(people);
    await calls[1].answer("from before the write");
    expect([port.isOutdated(people, [1]), calls.length]).toEqual([true, 2]);
    people.query(1);
    await calls[2].fail("down");
    expect(port.isOutdated(people, [1])).toBe(true);
    await fill([1], "new");
    expect(port.isOutdated(people, [1])).toBe(false);
  });

  test("is not age, and is made up for by a payload but not by an updater", async () => {
    const { people, fill } = setup();
    await fill([1], "old");
    await pass(200_000);
    expect([port.isOutdated(people, [1]), port.needsFetch(people, [1])]).toEqual([false, true]);
    port.outdateEntry(people, [1]);
    people.set([1], (name) => `${name}!`);
    expect(port.isOutdated(people, [1])).toBe(true);
    port.setEntry(people, [1], "new");
    expect([port.isOutdated(people, [1]), people.get(1)]).toEqual([false, "new"]);
  });

  test("refreshOutdated fetches those in use, and waits for failures too", async () => {
    const { people, calls, fill } = setup();
    for (const id of [1, 2, 3]) await fill([id], "old");
    for (const id of [1, 2]) onTestFinished(hold(people, id));
    for (const id of [2, 3]) port.outdateEntry(people, [id]);
    const done = vi.fn();
    port.refreshOutdated().then(done);
    await pass();
    expect([calls.slice(3).map(({ args }) => args), done.mock.calls.length]).toEqual([[[2]], 0]);
    await calls[3].fail("down");
    expect(done).toHaveBeenCalled();
  });

  test("onInvalidate hears the app's invalidations before their refresh, and not the port's", async () => {
    const { people, calls, fill, invalidate } = setup({ tags: ["all"] });
    onTestFinished(hold(people));
    await fill([], "old");
    const heard = [];
    const stop = port.onInvalidate((tags) => heard.push([tags, calls.length]));
    port.outdateTags(["other"]);
    invalidate("all");
    stop();
    invalidate("all");
    expect([heard, calls.length]).toEqual([[[["all"], 1]], 2]);
  });

  test("startEdits shows at once, and takes the fresh data that comes with the answer", async () => {
    const { people, calls, fill } = setup();
    onTestFinished(hold(people));
    await fill([], ["a"]);
    const add = (row) => port.startEdits((edit) => edit(people, [], (rows) => void rows.push(row)));
    const [saved, refused] = [add("b"), add("c")];
    expect(people.get()).toEqual(["a", "b", "c"]);
    saved.finish(true, () => port.setEntry(people, [], ["a", "B"]));
    expect(people.get()).toEqual(["a", "B", "c"]);
    refused.finish(false);
    expect([people.get(), calls.length]).toEqual([["a", "B"], 1]);
  });
});

test("needsFetch tells whether loadEntry will call the function, which it does at once", async () => {
  const { people, calls } = setup();
  const changes = [
    () => {},
    () => {},
    () => port.outdateQuery(people),
    () => calls[1].answer("new"),
    () => pass(120_000),
  ];
  const predictions = [];
  for (const change of changes) {
    await change();
    const before = calls.length;
    predictions.push(port.needsFetch(people, [1]));
    port.loadEntry(people, [1]);
    expect(calls.length > before).toBe(predictions.at(-1));
  }
  expect(predictions).toEqual([true, false, true, false, true]);
});

test("readEntry leaves out a failure that nothing shows while it is tried again", async () => {
  const { people, calls } = setup();
  people.query();
  await calls[0].fail("down");
  expect(port.readEntry(people, []).status).toBe("REJECTED");
  people.query();
  expect(port.readEntry(people, []).status).toBe("PENDING");
});

test("hasEntry takes the key of any arguments, and tells an id from text that looks like a key", async () => {
  const { people, fill } = setup();
  const lists = [[1], ["1"], ["[1]"], [{ id: 1 }], [""], []];
  for (const [index, args] of lists.entries()) {
    expect(port.hasEntry(people, port.keyOf(args))).toBe(false);
    await fill(args, index);
    expect(port.hasEntry(people, port.keyOf(args))).toBe(true);
  }
  expect(lists.map((args) => people.get(...args))).toEqual([0, 1, 2, 3, 4, 5]);
});

test("entries are listed and reported as they go into use, change and leave", async () => {
  const { people, fill } = setup({ tags: (_, id) => [`person:${id}`] });
  await fill([1], "Luke");
  await fill([2], "Leia");
  const [onUse, onChange] = [vi.fn(), vi.fn()];
  onTestFinished(port.onEntryUse(onUse));
  onTestFinished(port.onEntryChange(onChange));
  const stops = [hold(people, 1), hold(people, 1)];
  const entry = { args: [1], tags: ["person:1"] };
  expect(port.entriesInUse(people)).toMatchObject([entry]);
  people.set([1], "Han");
  stops.forEach((stop) => stop());
  const event = (inUse) => [{ ...entry, query: people, inUse }];
  expect([onUse.mock.calls, onChange.mock.calls]).toEqual([[event(true), event(false)], [event(true)]]);
  expect([port.entriesInUse(people), port.tagsFromArgs(people, [7])]).toEqual([[], ["person:7"]]);
});

test("publicQuery is the route's query itself, with all members", async () => {
  const { fn, calls } = backend();
  const query = port.routeQuery("voyage", fn);
  const voyage = port.publicQuery(query, "voyage");
  const { useQuery } = voyage;
  expect(port.publicQuery(port.routeQuery("voyage", fn), "voyage")).toBe(query);
  voyage.set([1], "set");
  expect([await port.loadEntry(query, [1]), calls.length]).toEqual(["set", 0]);
  expect([voyage.useQuery, voyage.useVoyageQuery]).toEqual([useQuery, useQuery]);
});

test("a request cannot change, through its payload, an object that all requests share", async () => {
  const shared = { rows: [{ id: 1 }], byId: Object.freeze(new Map([[1, "a"]])), at: new Date(0) };
  const query = port.routeQuery("shared", () => shared);
  const scope = { queries: new Map(), request: new Request("http://app.test/") };
  provideScope(() => scope);
  await port.loadEntry(query, []);
  const seed = port.dehydrate(query, []);
  scope.queries = new Map();
  port.hydrate(query, [], seed);
  const { payload } = port.readEntry(query, []);
  expect(payload).toBe(seed.payload);
  expect(() => (payload.rows[0].id = 2)).toThrow(TypeError);
  expect(() => payload.byId.clear()).toThrow(TypeError);
  payload.at.setTime(5);
  expect([+shared.at, Object.isFrozen(shared.rows), vi.getTimerCount()]).toEqual([0, false, 0]);
});

function filesBehind(names) {
  const { metafile } = buildSync({
    stdin: { contents: `export { ${names} } from "./router-port.ts";`, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    external: ["react"],
    define: { "process.env.NODE_ENV": '"production"' },
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return inputs.filter(([, { bytesInOutput }]) => bytesInOutput).map(([file]) => file);
}

test("a page that only reads ships no pubs, mirror, mutations, paging or development checks", () => {
  const files = filesBehind("routeQuery, loadEntry, useEntries, hydrate, resetQueryPubs");
  expect(files).toContain("runtime/query/cache/fetch.ts");
  const unwanted = /pub\/(?!plain|scope)|mirror|mutation|paging|create-query|set-data|hot-reload|check-options/;
  expect(files.filter((file) => unwanted.test(file))).toEqual([]);
});

test("a page that reads named, paged queries ships no mutations, and not the server's checks", () => {
  expect(filesBehind("publicQuery, remotePaged").filter((file) => /mutation|load-pages/.test(file))).toEqual([]);
});
