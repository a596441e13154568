import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod/v3";
import { writeSearch } from "../links/path-to.ts";
import { readSearch } from "./search.ts";

const read = (schema, search) => readSearch(schema, new URLSearchParams(search));
const failure = (schema, search) => read(schema, search).then(expect.unreachable, (thrown) => thrown);

const withZod = (z) =>
  z.strictObject({
    q: z.optional(z.string()),
    page: mini._default(mini.number().check(mini.gte(1)), 1),
    tags: z.optional(z.array(z.string())),
    ids: z.optional(z.array(z.number())),
    open: z.optional(z.boolean()),
    sort: z.optional(z.enum(["name", "age"])),
    since: z.optional(z.date()),
    range: z.optional(z.object({ from: z.number() })),
  });

// A Standard Schema that tells nothing about itself.
const undescribed = (schema) => ({
  "~standard": { version: 1, vendor: "other", validate: schema["~standard"].validate },
});

const schemas = {
  "zod/mini": withZod(mini),
  undescribed: undescribed(withZod(mini)),
  zod: z.strictObject({
    q: z.string().optional(),
    page: z.number().min(1).default(1),
    tags: z.array(z.string()).optional(),
    ids: z.array(z.number()).optional(),
    open: z.boolean().optional(),
    sort: z.enum(["name", "age"]).optional(),
    since: z.date().optional(),
    range: z.object({ from: z.number() }).optional(),
  }),
  valibot: v.strictObject({
    q: v.optional(v.string()),
    page: v.optional(v.pipe(v.number(), v.minValue(1)), 1),
    tags: v.optional(v.array(v.string())),
    ids: v.optional(v.array(v.number())),
    open: v.optional(v.boolean()),
    sort: v.optional(v.picklist(["name", "age"])),
    since: v.optional(v.date()),
    range: v.optional(v.object({ from: v.number() })),
  }),
  arktype: type({
    "+": "reject",
    "q?": "string",
    page: "number >= 1 = 1",
    "tags?": "string[]",
    "ids?": "number[]",
    "open?": "boolean",
    "sort?": "'name' | 'age'",
    "since?": "Date",
    "range?": { from: "number" },
  }),
};

describe.each(Object.entries(schemas))("%s", (_, schema) => {
  test.each([
    ["", { page: 1 }],
    ["q=007&page=2&open=false", { q: "007", page: 2, open: false }],
    ["q=true", { q: "true", page: 1 }],
    ["page=&open=on&since=&sort=&ids=", { page: 1, open: true }],
    ["since=2030-01-02", { page: 1, since: new Date("2030-01-02") }],
    ["ids=[1,2]", { page: 1, ids: [1, 2] }],
    ["q=a%0D%0Ab", { page: 1, q: "a\r\nb" }],
    ["a.__proto__.b=1&constructor.prototype.c=1&d.4294967294=1&0=1&toString=1", { page: 1 }],
    ["tags=a", { tags: ["a"], page: 1 }],
    ["tags=1&tags=b", { tags: ["1", "b"], page: 1 }],
    ['tags=["a"]', { tags: ['["a"]'], page: 1 }],
    ["ids=1", { ids: [1], page: 1 }],
    ["ids=1&ids=2", { ids: [1, 2], page: 1 }],
    ["utm_source=mail&__proto__=x&constructor=y&sort=age", { sort: "age", page: 1 }],
  ])("reads ?%s", async (search, expected) => {
    expect(await read(schema, search)).toStrictEqual(expected);
  });

  test.each(["page=x", "page=1&page=2", "ids=1&ids=x", "sort=size", "open=maybe"])("?%s is a 400", async (search) => {
    const thrown = await failure(schema, search);
    expect(thrown.init.status).toBe(400);
    expect(thrown.data).toContain(`${search.split("=")[0]}: `);
  });

  test("undeclared keys are dropped, however many or deep", async () => {
    const many = Array.from({ length: 3000 }, (_, index) => `k${index}=1`).join("&");
    expect(await read(schema, `${many}&${"a.".repeat(5000)}=1&page=2`)).toEqual({ page: 2 });
  });

  test("the message is about the value, not about a reading that was tried", async () => {
    expect((await failure(schema, "page=0")).data).toMatch(/page: .*(>=|at least) ?1/);
  });

  test("what a link writes is read back", async () => {
    const text = fc.oneof(
      fc.string({ unit: "grapheme" }),
      fc.json({ maxDepth: 1 }).map((json) => json.toWellFormed()),
    );
    const fields = {
      q: text,
      page: fc.integer({ min: 1 }),
      tags: fc.array(text, { minLength: 1 }),
      ids: fc.array(fc.integer(), { minLength: 1 }),
      open: fc.boolean(),
      since: fc.date({ min: new Date(0), max: new Date("9999-01-01"), noInvalidDate: true }),
      range: fc.record({ from: fc.integer() }),
    };
    const property = fc.asyncProperty(fc.record(fields, { requiredKeys: ["page"] }), async (search) => {
      expect(await read(schema, writeSearch(search))).toEqual(search);
    });
    await fc.assert(property, { seed: 5, numRuns: 200 });
  });
});

test.each([
  ["zod", z.object({ page: z.number().catch(1), tags: z.array(z.string()).catch([]) })],
  ["zod 3", z3.object({ page: z3.number().catch(1), tags: z3.array(z3.string()).catch([]) })],
  ["valibot", v.object({ page: v.fallback(v.number(), 1), tags: v.fallback(v.array(v.string()), []) })],
])("a %s field with a fallback takes a good value, and falls back for a bad one", async (_, schema) => {
  expect(await read(schema, "page=2&tags=a")).toEqual({ page: 2, tags: ["a"] });
  expect(await read(schema, "page=x")).toEqual({ page: 1, tags: [] });
});

test.each([
  ["zod", z.object({ page: z.coerce.number() })],
  ["valibot", v.object({ page: v.pipe(v.string(), v.transform(Number)) })],
  ["arktype", type({ page: "string.numeric.parse" })],
])("a %s field may convert the text itself, and may be required", async (_, schema) => {
  expect(await read(schema, "page=2&other=3")).toEqual({ page: 2 });
  expect((await failure(schema, "")).init.status).toBe(400);
});

test("a schema that lets unknown keys through still gets none", async () => {
  expect(await read(z.looseObject({ q: z.string() }), "q=a&utm=b")).toEqual({ q: "a" });
});

test("a union's keys are found once its tag has been read", async () => {
  const schema = z.discriminatedUnion("step", [
    z.object({ step: z.literal(1), name: z.string() }),
    z.object({ step: z.literal(2), age: z.number() }),
  ]);
  expect(await read(schema, "step=2&age=30&name=x")).toEqual({ step: 2, age: 30 });
});

test("a schema may be async, check fields against each other, and rename them", async () => {
  const schema = z
    .object({ from: z.number(), to: z.number() })
    .refine(async ({ from, to }) => from < to, "from must come first")
    .transform(({ from, to }) => ({ span: to - from }));
  expect(await read(schema, "from=1&to=3")).toEqual({ span: 2 });
  expect((await failure(schema, "from=3&to=1")).data).toContain("search: from must come first");
});

const lower = (text) => text.toLowerCase();
const previous = (page) => page - 1;

test.each([
  ["zod", z.object({ page: z.number().catch(1).transform(previous), t: z.array(z.string().toLowerCase()).catch([]) })],
  [
    "zod/mini",
    mini.object({
      page: mini.pipe(mini.catch(mini.number(), 1), mini.transform(previous)),
      t: mini.catch(mini.array(mini.pipe(mini.string(), mini.transform(lower))), []),
    }),
  ],
  [
    "valibot",
    v.object({
      page: v.pipe(v.fallback(v.number(), 1), v.transform(previous)),
      t: v.fallback(v.array(v.pipe(v.string(), v.toLowerCase())), []),
    }),
  ],
  ["arktype", type({ page: type("number").pipe(previous), t: "string.lower[]" })],
])("a %s field that changes its value gets the right one to change", async (_, schema) => {
  expect(await read(schema, "page=3&t=A")).toEqual({ page: 2, t: ["a"] });
});

const fallback = { page: 1, open: true };

test.each([
  ["zod", z.object({ page: z.number(), open: z.boolean() }).catch(fallback)],
  ["zod/mini", mini.catch(mini.object({ page: mini.number(), open: mini.boolean() }), fallback)],
  ["valibot", v.fallback(v.object({ page: v.number(), open: v.boolean() }), fallback)],
])("a %s fallback for the whole search applies only to a bad one", async (_, schema) => {
  expect(await read(schema, "page=3&open=false")).toEqual({ page: 3, open: false });
  expect(await read(schema, "page=x")).toEqual(fallback);
  expect(await read(schema, "")).toEqual(fallback);
});

test.each([
  ...Object.entries({ zod: z, "zod/mini": mini, valibot: v }).map(([name, z]) => [
    name,
    z.union([z.object({ id: z.number() }), z.object({ q: z.string(), page: z.number() })]),
  ]),
  ["arktype", type.or({ id: "number" }, { q: "string", page: "number" })],
])("a %s union of objects reads the one that fits", async (_, schema) => {
  expect(await read(schema, "id=7")).toEqual({ id: 7 });
  expect(await read(schema, "q=7&page=2")).toEqual({ q: "7", page: 2 });
});

const one = (schema) => z.object({ a: schema });

test.each([
  ["an unticked box", one(z.boolean()), "", { a: false }],
  ["an absent field with a catch", one(z.boolean().catch(true)), "", { a: true }],
  ["dotted names", one(z.object({ from: z.number() })), "a.from=1", { a: { from: 1 } }],
  ["a key with a dot", z.object({ "a.b": z.number() }), "a.b=1", { "a.b": 1 }],
  ["an undescribed key with a dot", z3.object({ "a.b": z3.number() }), "a.b=1", { "a.b": 1 }],
  ["objects in a list", one(z.array(z.object({ n: z.number() })).catch([])), 'a={"n":1}', { a: [{ n: 1 }] }],
  ["lists in a list", one(z.array(z.array(z.number()))), "a=[1,2]&a=[3]", { a: [[1, 2], [3]] }],
  ["one list in a list", one(z.array(z.array(z.number()))), "a=[1,2]", { a: [[1, 2]] }],
  ["null", one(z.number().nullable()), "a=null", { a: null }],
  ["a time for a coerced date", one(z.coerce.date()), "a=1700000000000", { a: new Date(1700000000000) }],
  ["a year for a coerced date", one(z.coerce.date()), "a=2030", { a: new Date("2030") }],
  ["a year for an undescribed date", z3.object({ a: z3.coerce.date() }), "a=2030", { a: new Date("2030") }],
  ["null in an undescribed list", z3.object({ a: z3.number().nullable().array() }), "a=1&a=null", { a: [1, null] }],
  ["a record of any keys", z.record(z.string(), z.string()), "a=1", {}],
  ["a record of named keys", z.record(z.enum(["a"]), z.number()), "a=1&b=2", { a: 1 }],
  ["a list with a huge index", one(z.array(z.number())), "a.4294967294=1", { a: [1] }],
  ["numbers as keys", z3.object({ 1: z3.number() }), "1=1", { 1: 1 }],
  ["a preprocessed search", z.preprocess((search) => search, one(z.number())), "a=1&b=2", { a: 1 }],
])("reads %s", async (_, schema, search, expected) => {
  expect(await read(schema, search)).toEqual(expected);
});

test("gaps in lists of checkboxes cannot make a short address a huge value", async () => {
  const search = Array.from({ length: 500 }, (_, row) => `a.${row}.999999=on`).join("&");
  expect((await read(one(z.array(z.array(z.boolean()))), search)).a.flat()).toHaveLength(1500);
});
