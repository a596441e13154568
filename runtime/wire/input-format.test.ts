import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { encodeInput } from "./input-format.ts";

// What the server reads back is tested in server/mutations/read-input.test.ts.

test("the format stays as open tabs write it", () => {
  expect(encodeInput({ a: [1, undefined], b: new Map([[2n, new Date(5)]]), c: new Set([NaN]) })).toEqual({
    body: '{"a":["Array",1,["undefined"]],"b":["Map",["BigInt","2"],["Date",5]],"c":["Set",["Number","NaN"]]}',
    headers: { "Content-Type": "application/json", "X-Layers-Input": "1" },
  });
});

test.each([new FormData(), new URLSearchParams("a=1")])("a form is sent as it is (%#)", (form) => {
  expect(encodeInput(form).body).toBe(form);
  expect(encodeInput(form).headers).toEqual({});
});

test("an object is plain without a prototype or from another realm, and may occur twice", () => {
  const shared = runInNewContext("({ n: 1 })");
  expect(encodeInput({ a: shared, b: shared, c: Object.create(null) }).body).toBe('{"a":{"n":1},"b":{"n":1},"c":{}}');
});

class Ship {}
const cycle = { rows: [] };
cycle.rows.push(cycle);

test.each([
  [{ rows: [{ save() {} }] }, "input.rows.0.save: it is a function"],
  [{ id: Symbol() }, "input.id: it is a symbol"],
  [{ ship: new Ship() }, "input.ship: it is an instance of Ship"],
  [new Set([new Uint8Array()]), "input.0: it is an instance of Uint8Array"],
  [cycle, "input.rows.0: it is inside itself"],
])("what cannot be sent is named by its path (%#)", (input, message) => {
  expect(() => encodeInput(input)).toThrow(`Cannot send ${message}`);
});
