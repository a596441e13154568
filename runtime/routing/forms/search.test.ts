import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { writeSearch } from "../links/path-to.ts";
import { readSearch } from "./search.ts";

const read = (schema, search) => readSearch(schema, new URLSearchParams(search));
const failure = (schema, search) => read(schema, search).then(expect.unreachable, (thrown) => thrown);

const schemas = {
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
