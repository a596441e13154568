import { expect, test, vi } from "vitest";
import { batch, snapshot, subscribe, watch } from "../pub/index.ts";
import { setup, withFakeClock } from "./backend.fixture.ts";
import { createQuery, createQueryPub, invalidate, queryPub, reset } from "./index.ts";

withFakeClock();

test("the ready-made functions work on one query pub", async () => {
  let version = 0;
  const query = createQuery(() => ++version, { tags: ["all"] })("version");
  await query.query({ b: 1, a: 2 });
  invalidate("all");
  await query.query({ a: 2, b: 1 });
  expect(snapshot(queryPub)).toStrictEqual({
    queries: { version: { '[{"a":2,"b":1}]': { status: "FULFILLED", payload: 2, error: undefined } } },
    mutations: {},
  });
  reset();
  expect(JSON.stringify(queryPub)).toBe('{"queries":{},"mutations":{}}');
});

test("listeners hear whole states, on the pub and on an entry", async () => {
  const { people, queryPub, calls, record } = setup();
  const heard = [];
  watch(
    queryPub,
    (state) => state.queries.people?.["[1]"],
    (value) => heard.push(value),
  );
  people.query(1);
  const onEntry = vi.fn();
  subscribe(record(1), onEntry);
  await calls[0].answer({ name: "Luke" });
  expect(heard).toEqual([{ status: "PENDING" }, { status: "FULFILLED", payload: { name: "Luke" } }]);
  expect(onEntry).toHaveBeenCalled();
});

test("an equal refresh leaves the payload's pub alone", async () => {
  const { record, fill } = setup();
  await fill([], { rows: [1] });
  const { payload } = record();
  await fill([], { rows: [1] });
  expect(record().payload).toBe(payload);
});

test("writing to a payload sets the entry", async () => {
  const { people, record, fill } = setup();
  await fill([], { a: 1, b: 1, c: 1 });
  const { payload } = record();
  payload.a = 2;
  batch(() => (payload.b = payload.c = 2));
  expect(await people.query()).toEqual({ a: 2, b: 2, c: 2 });
});

test("a listener sees nothing left during a reset, and may ask again", async () => {
  const { people, queryPub, calls, fill, reset } = setup();
  await fill([1], "a");
  await fill([2], "b");
  let seen;
  const stop = queryPub.subscribe(() => {
    stop();
    seen = snapshot(queryPub.queries);
    people.query(2);
  });
  reset();
  await calls[2].answer("c");
  expect([seen, queryPub.queries]).toEqual([{}, { people: { "[2]": { status: "FULFILLED", payload: "c" } } }]);
});

test("a listener that throws is reported, and fails no query", async () => {
  const report = vi.spyOn(console, "error").mockImplementation(() => {});
  const { queryPub, createQuery } = createQueryPub();
  queryPub.subscribe(() => JSON.parse("{"));
  expect(await createQuery(() => 1)("a").query()).toBe(1);
  expect(report).toHaveBeenCalled();
  report.mockRestore();
});

test.each(["__proto__", "constructor", "subscribe"])("a query may be named %s", async (name) => {
  for (const early of [true, false]) {
    const { queryPub, createQuery } = createQueryPub();
    if (early) snapshot(queryPub);
    await createQuery(() => 1)(name).query();
    expect(Object.entries(queryPub.queries)).toEqual([[name, { "[]": { status: "FULFILLED", payload: 1 } }]]);
  }
});

test("the pub's own fields cannot be replaced", () => {
  expect(() => (createQueryPub().queryPub.queries = {})).toThrow("Use reset()");
});
