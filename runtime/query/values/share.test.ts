import fc from "fast-check";
import { createElement } from "react";
import { expect, test } from "vitest";
import { ref } from "../../pub/index.ts";
import { clone } from "./containers.ts";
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
