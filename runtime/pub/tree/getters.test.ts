import { afterEach, expect, test, vi } from "vitest";
import { createPub, snapshot, subscribe, watch } from "../index.ts";
import { recordPubs, resetPubs } from "../reset.ts";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const line = (count = 1) => ({
  count,
  get total() {
    return this.count * 10;
  },
});

test.each([
  ["at the root", () => createPub(line())],
  ["deep in the initial value", () => createPub({ a: [new Map([[1, line()]])] }).a[0].get(1)],
  ["in an assigned value", () => Object.assign(createPub(), { a: { line: line() } }).a.line],
  ["in a pushed item", (rows = createPub([])) => rows[rows.push(line()) - 1]],
  ["in a Set's member", () => [...createPub(new Set()).add(line())][0]],
  ["in a frozen object", () => createPub(Object.freeze(line()))],
  ["in an object without a prototype", () => createPub(Object.setPrototypeOf(line(), null))],
  ["in a snapshot that is put back", () => createPub(snapshot(createPub(line())))],
  ["in a pub that starts another", () => createPub(createPub(line()))],
  ["in a private pub that a shared one copies", () => createPub([createPub(line())], { shared: true })[0]],
])("a getter %s is live, in the pub, its snapshots and its selectors", (_, create) => {
  const pub = create();
  const before = snapshot(pub);
  const listener = vi.fn();
  watch(pub, (state) => state.total, listener);
  pub.count++;
  expect([before.total, pub.total, snapshot(pub).total]).toEqual([10, 20, 20]);
  expect(listener.mock.calls).toEqual([[20, 10]]);
  expect([{ ...pub }, structuredClone(snapshot(pub))]).toEqual([
    { count: 2, total: 20 },
    { count: 2, total: 20 },
  ]);
});

test("a getter runs only when it is read", () => {
  const pub = createPub({
    user: null,
    get name() {
      return this.user.name;
    },
  });
  subscribe(pub, () => {});
  expect(() => snapshot(pub).name).toThrow("Cannot read properties of null");
  pub.user = { name: "Luke" };
  expect(pub.name).toBe("Luke");
});

test("a getter gives pubs from a pub, and snapshots from a snapshot, which keeps its identity", () => {
  const pub = createPub({
    rows: [{ done: true }, { done: false }],
    get open() {
      return this.rows.filter((row) => !row.done);
    },
  });
  const taken = snapshot(pub);
  expect(pub.open[0]).toBe(pub.rows[1]);
  expect(taken.open[0]).toBe(taken.rows[1]);
  expect(snapshot(createPub({ taken })).taken).toBe(taken);
});

test("a setter writes through the pub, and a snapshot refuses it", () => {
  const pub = createPub({
    cents: 100,
    get euros() {
      return this.cents / 100;
    },
    set euros(value) {
      this.cents = value * 100;
    },
  });
  const keys = [];
  subscribe(pub, (_, key) => keys.push(key));
  pub.euros = 3;
  expect([pub.cents, keys]).toEqual([300, ["cents"]]);
  expect(() => (snapshot(pub).euros = 4)).toThrow(TypeError);
});

test("a getter outlives a snapshot that is assigned back key by key, and can be deleted", () => {
  const pub = createPub(line());
  const saved = snapshot(pub);
  pub.count = 5;
  Object.assign(pub, saved);
  pub.count++;
  expect(pub.total).toBe(20);
  delete pub.total;
  expect(snapshot(pub)).toEqual({ count: 2 });
});

test("an object with a getter that is assigned twice is one pub", () => {
  const item = line();
  const pub = createPub({ rows: [] });
  pub.rows.push(item);
  pub.picked = item;
  expect(pub.picked).toBe(pub.rows[0]);
});

test("a keyed pub keeps its getters when it starts from what the server sent", () => {
  const sent = { count: 2, total: 20, nested: { count: 3, total: 30 }, gone: null };
  sent.nested.parent = sent;
  vi.stubGlobal("__layers", { pubs: { lines: sent } });
  const initial = Object.assign(line(), { nested: line(), gone: line() });
  initial.nested.parent = initial;
  const pub = createPub(initial, { key: "lines" });
  pub.count++;
  pub.nested.count++;
  expect([pub.total, pub.nested.total, pub.gone]).toEqual([30, 40, null]);
});

test("a reset keeps getters live", () => {
  const pub = createPub(line());
  recordPubs();
  pub.count = 5;
  resetPubs();
  pub.count++;
  expect(pub.total).toBe(20);
});

test("development warns of the getters that cannot stay live, at any depth", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const get = () => 1;
  createPub([]).push({
    live: line(),
    hidden: Object.defineProperty({}, "hidden", { get }),
    list: Object.defineProperty([], "last", { get, enumerable: true }),
    symbolic: Object.defineProperty({}, Symbol("tag"), { get, enumerable: true }),
  });
  expect(warn.mock.calls.map(([text]) => /"(.+)"/.exec(text)[1]).sort()).toEqual(["Symbol(tag)", "hidden", "last"]);
});
