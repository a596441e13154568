import fc from "fast-check";
import { createElement } from "react";
import { describe, expect, test, vi } from "vitest";
import { ref } from "../../pub/index.ts";
import { clone } from "./copy.ts";
import { share } from "./share.ts";

test("the result equals the new value, and is the old one if they are equal", () => {
  const plain = fc.anything({ withSet: true, withDate: true, withNullPrototype: true, maxDepth: 3 });
  const value = fc.oneof(
    plain,
    fc.dictionary(fc.string(), plain).map((fields) => new Map(Object.entries(fields))),
  );
  fc.assert(
    fc.property(value, value, (next, other) => {
      const shared = share(next, share(other));
      expect(shared).toEqual(next);
      expect(share(clone(next), shared)).toBe(shared);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a changed order of keys is a change", () => {
  expect(Object.keys(share({ b: 1, a: 1 }, share({ a: 1, b: 1 })))).toEqual(["b", "a"]);
});

test("instances, elements and refs are kept as they are", () => {
  for (const kept of [new URL("http://a.test"), createElement("p"), ref({ a: 1 }), new (class extends Array {})()]) {
    expect(share({ kept }).kept).toBe(kept);
  }
});

test("a cycle stays a cycle", () => {
  const parent = { children: [] };
  parent.children.push({ parent });
  const shared = share(parent, share(parent));
  expect(shared.children[0].parent).toBe(shared);
});

test("a key named __proto__ stays data", () => {
  const shared = share(JSON.parse('{"__proto__":{"admin":true}}'), {});
  expect([shared.admin, Object.keys(shared)]).toEqual([undefined, ["__proto__"]]);
});

describe.each([
  ["ids", (id) => ({ id, tags: ["a"] })],
  ["no ids", (id) => ({ node: { name: `row ${id}` } })],
])("rows with %s", (_, rowOf) => {
  test("keep their identity however others are added, removed and moved", () => {
    const ids = fc.uniqueArray(fc.nat(20));
    fc.assert(
      fc.property(ids, ids, (before, after) => {
        const old = share(before.map(rowOf));
        const next = share(after.map(rowOf), old);
        expect(next).toEqual(after.map(rowOf));
        for (const id of after.filter((id) => before.includes(id))) {
          expect(next[after.indexOf(id)]).toBe(old[before.indexOf(id)]);
        }
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

test("a row that has moved and changed keeps its equal parts", () => {
  const old = share([{ id: 1 }, { id: 2, name: "a", tags: ["x"] }]);
  expect(share([{ id: 2, name: "b", tags: ["x"] }], old)[0].tags).toBe(old[1].tags);
});

test("a row that an updater moves to another list keeps its identity", () => {
  const old = share({ open: [{ id: 1, at: new Date(0) }], done: [] });
  expect(share({ open: [], done: old.open.slice() }, old).done[0]).toBe(old.open[0]);
});

test("an object that occurs twice stays one, and equal data of any depth gives the old payload", () => {
  const nest = () => Array.from({ length: 30 }).reduce((inner) => ({ inner }), {});
  const row = nest();
  const old = share([row, row]);
  expect(old[0]).toBe(old[1]);
  expect(share([nest(), nest()], old)).toBe(old);
});

test("a getter at any depth becomes a value, and development says so once", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const cart = () => ({
    get total() {
      return 10;
    },
  });
  expect(share({ carts: new Map([[1, [cart(), cart()]]]) }).carts.get(1)[0].total).toBe(10);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('the getter "total"')]]);
  warn.mockRestore();
});
