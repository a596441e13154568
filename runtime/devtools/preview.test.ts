import { expect, test, vi } from "vitest";
import { fieldsOf, preview } from "./preview.ts";

const circular: Record<string, unknown> = {};
circular.self = circular;

test.each([
  [undefined, "undefined"],
  [null, "null"],
  [5n, "5n"],
  [Symbol("a"), "Symbol(a)"],
  ["a\nb", '"a\\nb"'],
  ["x".repeat(100), `"${"x".repeat(60)}…"`],
  [[1, [2], {}, 4], "(4) [1, Array(1), {…}, …]"],
  [Object.assign(Object.create(null), { a: 1 }), "{a: 1}"],
  [circular, "{self: {…}}"],
  [new Map([[1, 2]]), "Map(1)"],
  [new Date(0), "1970-01-01T00:00:00.000Z"],
  [new Date(NaN), "Invalid Date"],
  [new TypeError("No."), "TypeError: No."],
  [new Response(null, { status: 404 }), "Response 404"],
  [new Uint8Array(3), "Uint8Array"],
])("case %# is one short line", (value, text) => {
  expect(preview(value)).toBe(text);
});

test("runs no getter", () => {
  const get = vi.fn();
  expect(preview(Object.defineProperty({}, "total", { get, enumerable: true }))).toMatch(/^\{total: ƒ /);
  expect(get).not.toHaveBeenCalled();
});

test("survives a value that refuses to be read", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(preview({ proxy })).toBe("{proxy: (unreadable)}");
  expect(fieldsOf(proxy, 1)).toEqual([]);
});

test("lists only as many fields as are asked for", () => {
  expect(fieldsOf(new Map(Object.entries({ a: 1, b: 2 })), 1)).toEqual([['"a"', 1]]);
  expect(fieldsOf(new Array(2 ** 30), 2)).toHaveLength(2);
});
