import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createPub } from "../../pub/index.ts";
import { createQueryPub } from "../index.ts";
import { keyOf } from "./key.ts";

test("JSON arguments give their JSON, with keys sorted", () => {
  expect(keyOf([])).toBe("[]");
  expect(keyOf([1, 'a"', null, [true]])).toBe('[1,"a\\"",null,[true]]');
  expect(keyOf([{ b: 0, a: { d: 1, c: 2 } }])).toBe('[{"a":{"c":2,"d":1},"b":0}]');
});

test("different arguments have different keys", () => {
  const buffer = new Uint8Array([1, 2]).buffer;
  const values = [
    ...[undefined, null, "undefined", "null", NaN, Infinity, -Infinity, 1, "1", 1n, "1n", true, "true", ""],
    ...[[], [undefined], [null], [[]], [""], [1, 2], ["1,2"], {}, { 0: 1 }, { a: null }, JSON.parse('{"__proto__":1}')],
    ...[new Date(0), new Date(1), new Date(NaN), new Date(0).toJSON(), "Date(0)", /a/, /a/g, "/a/"],
    ...[new Map(), new Set(), new Map([[1, 2]]), new Map([[2, 1]]), new Set([[1, 2]]), new Set([1, 2])],
    ...[buffer, new Uint8Array(buffer), new Int8Array(buffer), new Uint8Array(buffer, 1), new DataView(buffer)],
    ...[Object(1), Object("1"), Object(true), Object(1n), new URL("http://a.test"), new URLSearchParams("a=1")],
  ];
  expect(new Set(values.map((value) => keyOf([value]))).size).toBe(values.length);
});

test.each([
  [{ a: 1, b: undefined }, { a: 1 }],
  [Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
  [new Set([1, 2]), new Set([2, 1])],
  [createPub({ a: [1], s: new Set([3]) }), { s: new Set([3]), a: [1] }],
  [createPub(new Map([[1, { b: 2 }]])), new Map([[1, { b: 2 }]])],
  [Array(2).fill({ a: 1 }), [{ a: 1 }, { a: 1 }]],
])("equal arguments %# share a key", (a, b) => {
  expect(keyOf([a])).toBe(keyOf([b]));
});

test("a structured clone has the same key, and only equal values do", () => {
  const leaves = [fc.constantFrom(null, 0, 1, "", "1", ",", '"', "a", true, NaN, 1n, new Date(0), new Uint8Array(1))];
  const names = fc.constantFrom("a", "b", '":');
  const value = fc.anything({ values: leaves, key: names, maxKeys: 2, withMap: true, withSet: true });
  fc.assert(
    fc.property(fc.array(value, { minLength: 20, maxLength: 20 }), (values) => {
      const seen = new Map();
      for (const item of values) {
        const key = keyOf([item]);
        expect(keyOf([structuredClone(item)])).toBe(key);
        if (seen.has(key)) expect(isDeepStrictEqual(seen.get(key), item)).toBe(true);
        seen.set(key, item);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

const cycle = [];
cycle.push({ cycle });
const nest = (levels, wrap) => Array.from({ length: levels }).reduce(wrap, 0);

test.each([
  [{ fn() {} }, "a function"],
  [Symbol(), "a symbol"],
  [cycle, "a cycle"],
  [new (class Filter {})(), "an instance of Filter"],
  [new Blob([]), "an instance of Blob"],
  [nest(100, (inner) => [inner]), "100 levels"],
  [nest(40, (inner) => [inner, inner]), "over 1000000"],
  ["x".repeat(1_000_000), "over 1000000"],
  [new Uint8Array(1_000_000), "over 1000000"],
])("argument %# is refused", async (argument, message) => {
  const query = createQueryPub().createQuery(() => 1)("a");
  await expect(query.query(argument)).rejects.toThrow(message);
});
