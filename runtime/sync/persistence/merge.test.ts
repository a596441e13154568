import fc from "fast-check";
import { expect, test } from "vitest";
import { createPub, snapshot } from "../../pub/index.ts";
import { assign } from "./assign.ts";
import { merge } from "./merge.ts";

test.each([
  ["two fields", { a: 0, b: 0 }, { a: 1, b: 0 }, { a: 0, b: 2 }, { a: 1, b: 2 }],
  ["one field", { a: 0 }, { a: 1 }, { a: 2 }, { a: 1 }],
  ["two pushes", [1], [1, 2], [1, 3], [1, 3, 2]],
  ["an unshift and a push", [1], [2, 1], [1, 3], [2, 1, 3]],
  ["a removal and a push", [1, 2], [2], [1, 2, 3], [2, 3]],
  ["a new order and a push", [1, 2], [2, 1], [1, 2, 3], [2, 1, 3]],
  ["a repeated item", [1], [1, 1], [1, 2], [1, 2, 1]],
  ["coordinates", [0, 0], [1, 0], [0, 2], [1, 2]],
  ["one row", [{ id: 1 }], [{ id: 1, a: 1 }], [{ id: 2 }, { id: 1, b: 1 }], [{ id: 2 }, { id: 1, a: 1, b: 1 }]],
  ["a removed row that was edited", [{ id: 1 }], [], [{ id: 1, a: 1 }], [{ id: 1, a: 1 }]],
  ["two rows in one place", { at: null }, { at: { id: 1, a: 1 } }, { at: { id: 2, b: 1 } }, { at: { id: 1, a: 1 } }],
  ["Sets", new Set([1]), new Set([1, 2]), new Set([3]), new Set([3, 2])],
  [
    "Maps",
    new Map(),
    new Map([[1, "a"]]),
    new Map([["1", "b"]]),
    new Map([
      ["1", "b"],
      [1, "a"],
    ]),
  ],
  [
    "an equal Date",
    { at: new Date(1), a: 0 },
    { at: new Date(1), a: 1 },
    { at: new Date(2), a: 0 },
    { at: new Date(2), a: 1 },
  ],
])("merging %s", (_, base, ours, theirs, merged) => {
  expect(merge(base, ours, theirs)).toEqual(merged);
});

test("cycles end", () => {
  const ring = (fields) => Object.assign(fields, { self: fields });
  const pub = createPub(ring({ a: 0, b: 0 }));
  assign(pub, merge(ring({ a: 0, b: 0 }), ring({ a: 1, b: 0 }), ring({ a: 0, b: 1 })));
  expect(pub).toMatchObject({ a: 1, b: 1 });
});

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, "a", null, undefined, new Date(0)),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.array(tie("value"), { maxLength: 3 }).map((items) => new Set(items)),
    fc.array(fc.tuple(fc.nat(2), tie("value"))).map((pairs) => new Map(pairs)),
    fc.dictionary(fc.constantFrom("id", "x", "y"), tie("value"), { noNullPrototype: true }),
  ),
}));

test("assign gives a pub any value", () => {
  const property = fc.property(value, value, (first, second) => {
    const pub = createPub({ value: first });
    assign(pub, { value: second });
    expect(snapshot(pub)).toEqual({ value: second });
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a change that both sides have is made once", () => {
  const property = fc.property(value, value, (base, changed) => {
    expect(merge(base, changed, structuredClone(changed))).toEqual(changed);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
