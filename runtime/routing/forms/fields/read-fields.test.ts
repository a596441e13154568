import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import * as mini from "zod/mini";
import { readFields } from "./read-fields.ts";

const read = (schema, form) => readFields(schema, typeof form === "string" ? new URLSearchParams(form) : form);
const refusal = (schema, form) => read(schema, form).then(expect.unreachable, (thrown) => thrown);

// A Standard Schema that tells nothing about itself, and counts how often it runs.
const undescribed = (schema) => ({
  "~standard": { version: 1, vendor: "other", validate: vi.fn((input) => schema["~standard"].validate(input)) },
});

const withZod = (z) =>
  z.object({
    title: z.string(),
    crew: z.optional(z.number().check(z.gte(1))),
    cargo: z.optional(z.bigint()),
    leaves: z.optional(z.date()),
    flag: z.optional(z.enum(["red", "blue"])),
    deck: z.optional(z.literal([1, 2])),
    email: z.optional(z.email()),
    chart: z.optional(z.file()),
    photos: z.optional(z.array(z.instanceof(File))),
    ids: z.optional(z.array(z.number())),
    stops: z.optional(z.array(z.object({ port: z.string(), days: z.number(), paid: z.boolean() }))),
    insured: z.boolean(),
    tags: z.array(z.string()),
    alerts: z.object({ storm: z.boolean() }),
  });

const described = {
  zod: withZod(z),
  "zod/mini": withZod(mini),
  valibot: v.object({
    title: v.string(),
    crew: v.optional(v.pipe(v.number(), v.minValue(1))),
    cargo: v.optional(v.bigint()),
    leaves: v.optional(v.date()),
    flag: v.optional(v.picklist(["red", "blue"])),
    deck: v.optional(v.picklist([1, 2])),
    email: v.optional(v.pipe(v.string(), v.email())),
    chart: v.optional(v.file()),
    photos: v.optional(v.array(v.instance(File))),
    ids: v.optional(v.array(v.number())),
    stops: v.optional(v.array(v.object({ port: v.string(), days: v.number(), paid: v.boolean() }))),
    insured: v.boolean(),
    tags: v.array(v.string()),
    alerts: v.object({ storm: v.boolean() }),
  }),
  arktype: type({
    title: "string",
    "crew?": "number >= 1",
    "cargo?": "bigint",
    "leaves?": "Date",
    "flag?": "'red' | 'blue'",
    "deck?": "1 | 2",
    "email?": "string.email",
    "chart?": "File",
    "photos?": "File[]",
    "ids?": "number[]",
    "stops?": type({ port: "string", days: "number", paid: "boolean" }).array(),
    insured: "boolean",
    tags: "string[]",
    alerts: { storm: "boolean" },
  }),
};
const schemas = {
  ...described,
  "undescribed zod": undescribed(described.zod),
  "undescribed valibot": undescribed(described.valibot),
};
const untouched = { title: "a", insured: false, tags: [], alerts: { storm: false } };

describe.each(Object.entries(schemas))("%s", (_, schema) => {
  test.each([
    ["", {}],
    ["crew=12&cargo=9007199254740993&deck=2", { crew: 12, cargo: 9007199254740993n, deck: 2 }],
    ["crew=+1.5e1+", { crew: 15 }],
    ["crew=007", { crew: 7 }],
    ["crew=&cargo=&leaves=&flag=&deck=&email=&chart=&ids=", {}],
    ["crew=+", {}],
    ["insured=on&alerts.storm=true", { insured: true, alerts: { storm: true } }],
    ["insured=false", {}],
    ["leaves=2030-02-28", { leaves: new Date("2030-02-28T00:00Z") }],
    ["leaves=2030-02-28T09:30", { leaves: new Date("2030-02-28T09:30Z") }],
    ["leaves=2030-02-28T09:30:00.5%2B02:00", { leaves: new Date("2030-02-28T07:30:00.500Z") }],
    ["tags=007", { tags: ["007"] }],
    ["tags=on&tags=1&ids=1", { tags: ["on", "1"], ids: [1] }],
    ["ids=1&ids=2", { ids: [1, 2] }],
    ["ids.1=2&ids.0=1", { ids: [1, 2] }],
    ["tags=%3Cb%3E%26amp;&tags=١٢٣&tags=東京", { tags: ["<b>&amp;", "١٢٣", "東京"] }],
    ["tags=a%0D%0Ab", { tags: ["a\nb"] }],
    ["intent=save", {}],
    [
      "stops.0.port=1&stops.0.days=1&stops.5.port=&stops.5.days=2&stops.5.paid=on",
      {
        stops: [
          { port: "1", days: 1, paid: false },
          { port: "", days: 2, paid: true },
        ],
      },
    ],
  ])("reads %s", async (form, expected) => {
    expect(await read(schema, `title=a&${form}`)).toStrictEqual({ value: { ...untouched, ...expected } });
  });

  test.each([
    ["crew=many", ["crew"]],
    ["crew=1,5", ["crew"]],
    ["crew=0x10", ["crew"]],
    ["crew=1e999", ["crew"]],
    ["crew=1&crew=2", ["crew"]],
    ["cargo=1.5&insured=maybe", ["cargo", "insured"]],
    ["leaves=2030-02-30", ["leaves"]],
    ["leaves=01/02/2030", ["leaves"]],
    ["email=nobody&flag=green", ["email", "flag"]],
    ["stops.0.port=a&stops.0.days=1&stops.7.port=b&stops.7.days=x", ["stops.7.days"]],
  ])("refuses %s", async (form, paths) => {
    expect(Object.keys((await read(schema, `title=a&${form}`)).issues).sort()).toEqual(paths);
  });

  test("an issue with an item of a repeated name also stands under the name", async () => {
    expect(Object.keys((await read(schema, "title=a&ids=1&ids=x")).issues)).toEqual(["ids.1", "ids"]);
  });

  test("the message is about the value, not about a reading that was tried", async () => {
    expect((await read(schema, "title=a&crew=0")).issues.crew).toMatch(/(>=|at least) ?1/);
    expect((await read(schema, "")).issues.title).toMatch(/undefined|missing/);
  });

  test("files arrive, and an empty file input is absent", async () => {
    const file = new File([], "empty.txt");
    const none = new File([], "", { type: "application/octet-stream" });
    const withFile = (file) => Object.entries({ title: "a", chart: file, photos: file });
    const { value } = await read(schema, withFile(file));
    expect(value.chart).toBe(file);
    expect(value.photos).toEqual([file]);
    expect(await read(schema, withFile(none))).toStrictEqual({ value: untouched });
  });

  test("what a browser sends for a value is read back", async () => {
    const text = fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("1", "on", "", " ", "null", "2030-01-01"));
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const fields = {
      title: text,
      insured: fc.boolean(),
      tags: fc.array(text),
      alerts: fc.record({ storm: fc.boolean() }),
      cargo: fc.bigInt(),
      leaves: fc.date({ min: new Date(0), max: new Date("9999-01-01"), noInvalidDate: true }),
      ids: fc.array(number, { minLength: 1 }),
      stops: fc.array(fc.record({ port: text, days: number, paid: fc.boolean() }), { minLength: 1 }),
    };
    const send = (name, value) => {
      if (typeof value === "boolean") return value ? [[name, "on"]] : [];
      if (value instanceof Date) return [[name, value.toISOString()]];
      if (typeof value !== "object") return [[name, String(value)]];
      if (name === "tags" || name === "ids") return value.flatMap((item) => send(name, item));
      return Object.entries(value).flatMap(([key, part]) => send(name ? `${name}.${key}` : key, part));
    };
    const input = fc.record(fields, { requiredKeys: Object.keys(untouched) });
    // Without a description, one empty item cannot be told from an empty list.
    const isClear = ({ tags }) => Object.values(described).includes(schema) || tags.length !== 1 || !!tags[0].trim();
    const property = fc.asyncProperty(input.filter(isClear), async (value) => {
      expect(await read(schema, send("", value))).toEqual({ value });
    });
    await fc.assert(property, { seed: 13, numRuns: 100 });
  });

  test("any names and values give a value, issues or a 4xx, and touch no prototype", async () => {
    const keys =
      "title crew stops port ids tags alerts 0 1 999 1000 -1 length __proto__ constructor prototype toString ";
    const name = fc.array(fc.constantFrom(...keys.split(" ")), { maxLength: 4 }).map((path) => path.join("."));
    const value = fc.oneof(fc.string(), fc.json(), fc.constantFrom("", "1", "on", new File(["x"], "x")));
    const before = Object.getOwnPropertyNames(Object.prototype);
    const property = fc.asyncProperty(fc.array(fc.tuple(name, value), { maxLength: 6 }), async (entries) => {
      const result = await read(schema, entries).catch((thrown) => ({ status: thrown.init?.status ?? thrown }));
      if ("status" in result) expect(result.status).toBe(400);
      else if ("issues" in result) expect(Object.keys(result.issues)).not.toEqual([]);
      else expect((await schema["~standard"].validate(result.value)).issues).toBeUndefined();
    });
    await fc.assert(property, { seed: 15, numRuns: 400 });
    expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(before);
  });
});

describe("unions", () => {
  const withZod = (z) =>
    z.union([
      z.strictObject({ intent: z.literal("save"), id: z.string(), draft: z.boolean() }),
      z.strictObject({ intent: z.literal("move"), id: z.number() }),
      z.strictObject({ count: z.number() }),
    ]);
  describe.each([
    ["zod", withZod(z)],
    ["zod/mini", withZod(mini)],
    ["valibot", withZod(v)],
    [
      "arktype",
      type.or(
        { intent: "'save'", id: "string", draft: "boolean" },
        { intent: "'move'", id: "number" },
        { count: "number" },
      ),
    ],
  ])("%s", (_, schema) => {
    test.each([
      ["id=7&intent=save", { intent: "save", id: "7", draft: false }],
      ["id=7&draft=on&intent=move", { intent: "move", id: 7 }],
      ["count=7", { count: 7 }],
    ])("reads %s", async (form, value) => {
      expect(await read(schema, form)).toStrictEqual({ value });
    });
  });

  test("a wrong tag is reported as such", async () => {
    const options = [z.object({ kind: z.literal("a"), n: z.number() }), z.object({ kind: z.literal("b") })];
    expect(Object.keys((await read(z.discriminatedUnion("kind", options), "kind=c&n=1")).issues)).toEqual(["kind"]);
    expect(Object.keys((await read(z.discriminatedUnion("kind", options), "kind=a&n=x")).issues)).toEqual(["n"]);
  });
});

const zodTree = z.object({ size: z.number(), children: z.lazy(() => z.array(zodTree)) });
const valibotTree = v.object({ size: v.number(), children: v.array(v.lazy(() => valibotTree)) });
const arkTree = type.module({ tree: { size: "number", children: "tree[]" } }).tree;
const tree = { size: 1, children: [{ size: 2, children: [] }] };
const one = (schema) => z.object({ a: schema });

test.each([
  ["text before a number", one(z.union([z.number(), z.string()])), "a=5", { a: "5" }],
  ["a number where the text is refused", one(z.union([z.email(), z.number()])), "a=5", { a: 5 }],
  ["a catch and a transform", one(z.number().catch(1).transform(String)), "a=3", { a: "3" }],
  ["a catch for a bad value", v.object({ a: v.fallback(v.number(), 1) }), "a=x", { a: 1 }],
  ["an undescribed catch", undescribed(one(z.array(z.number()).catch([]))), "a=3", { a: [3] }],
  ["a default for an empty field", one(z.number().default(4)), "a=", { a: 4 }],
  ["an ArkType default", type({ a: "number = 4" }), "a=", { a: 4 }],
  ["ArkType's undefined", type({ "a?": "number | undefined", b: "boolean" }), "a=1", { a: 1, b: false }],
  ["null for an empty nullable", one(z.number().nullable()), "a=", { a: null }],
  ["an empty optional string", one(z.string().optional()), "a=", { a: "" }],
  ["a coerced empty number", one(z.coerce.number().optional()), "a=", {}],
  ["a coerced false", one(z.coerce.boolean()), "a=false", { a: false }],
  [
    "text for a preprocessor",
    one(z.preprocess((text) => text.split(","), z.array(z.string()))),
    "a=1,2",
    { a: ["1", "2"] },
  ],
  ["a hidden field before a ticked box", one(z.boolean().default(true)), "a=false&a=on", { a: true }],
  ["a hidden field before an unticked box", one(z.boolean().default(true)), "a=false", { a: false }],
  ["a box that must be ticked", one(z.literal(true)), "a=on", { a: true }],
  ["an optional box", one(z.boolean().optional()), "", {}],
  ["an optional group left empty", one(z.object({ b: z.string(), c: z.number() }).optional()), "a.b=&a.c=", {}],
  [
    "a row of unticked boxes",
    one(z.array(z.object({ b: z.boolean() }))),
    "a.1.b=on",
    { a: [{ b: false }, { b: true }] },
  ],
  ["a tuple", one(z.tuple([z.string(), z.number(), z.boolean()])), "a=1&a=1", { a: ["1", 1, false] }],
  ["a set", one(z.set(z.number())), "a=1&a=2", { a: new Set([1, 2]) }],
  ["a record by id", one(z.record(z.string(), z.number())), "a.48213=2", { a: { 48213: 2 } }],
  ["an ArkType record", type({ a: "Record<string, number>" }), "a.48213=2", { a: { 48213: 2 } }],
  ["an intersection", z.intersection(one(z.number()), z.object({ b: z.boolean() })), "a=1", { a: 1, b: false }],
  ["a key with a dot", z.strictObject({ "a.b": z.number() }), "a.b=1", { "a.b": 1 }],
  ["a field named constructor", z.object({ constructor: z.string() }), "constructor=Lotus", { constructor: "Lotus" }],
  ["a strict object and a button", z.strictObject({ a: z.number() }), "a=1&intent=save", { a: 1 }],
  ["a loose object and a button", z.looseObject({ a: z.number() }), "a=1&step=2", { a: 1, step: "2" }],
  ["a list as the whole input", z.array(z.number()), "0=1&1=2", [1, 2]],
  ["a recursive zod schema", zodTree, "size=1&children.0.size=2", tree],
  ["a recursive valibot schema", valibotTree, "size=1&children.0.size=2", tree],
  ["a recursive arktype schema", arkTree, "size=1&children.0.size=2", tree],
])("%s", async (_, schema, form, value) => {
  expect(await read(schema, form)).toEqual({ value });
});

test("a preprocessor that counts on text gives an issue for a bad value, and an app's own error is thrown", async () => {
  const list = z.preprocess((text) => text.split(","), z.array(z.string()).min(3, "Name three."));
  expect(await read(one(list), "a=1")).toEqual({ issues: { a: "Name three." } });
  const broken = one(z.number()).refine(() => Promise.reject(new Error("The database is down.")));
  await expect(read(broken, "a=1")).rejects.toThrow("The database is down.");
});

test("an undescribed schema's own fault is thrown, and one that coerces gets no guess for an empty field", async () => {
  const faulty = z3.object({ a: z3.number().refine((a) => a.missing.length) });
  await expect(read(faulty, "a=1")).rejects.toThrow(TypeError);
  const coerced = z3.object({ a: z3.coerce.number(), b: z3.coerce.date() });
  expect(Object.keys((await read(coerced, "b=")).issues)).toEqual(["a", "b"]);
});

test("unions that hold themselves end", async () => {
  const nested = z.lazy(() => z.union([z.number(), z.array(nested)]));
  const pair = z.lazy(() => z.union([z.number(), z.tuple([pair, pair])]));
  expect(await read(one(nested), "a=1&a=2")).toEqual({ value: { a: [1, 2] } });
  expect(await read(one(z.json()), "a=1")).toEqual({ value: { a: "1" } });
  for (const form of ["", "a=x", "a=", "a.0=1"]) expect(await read(one(pair), form)).toHaveProperty("issues");
});

test("a rule of the app's own against an empty string holds, though the field is optional", async () => {
  const schema = one(z.string().optional()).refine(({ a }) => a !== "", { path: ["a"], message: "Say why." });
  expect(await read(schema, "a=")).toEqual({ issues: { a: "Say why." } });
});

test("a required field that was left empty gets its own message", async () => {
  const empty = [
    ["due", ""],
    ["crew", ""],
    ["note", ""],
  ];
  const issues = { due: "Pick a day.", crew: "Count them." };
  const inValibot = v.object({ due: v.date(issues.due), crew: v.number(issues.crew), note: v.optional(v.number()) });
  const inZod = z.object({ due: z.date(issues.due), crew: z.number(issues.crew), note: z.number().optional() });
  for (const schema of [inValibot, inZod]) expect(await readFields(schema, empty)).toEqual({ issues });
});

test("an issue may be about the whole input, or have any path", async () => {
  const schema = one(z.number())
    .refine(() => false, "No.")
    .refine(() => false, { path: ["__proto__"], message: "Odd." });
  expect(Object.entries((await read(schema, "a=1")).issues)).toEqual([
    ["", "No."],
    ["__proto__", "Odd."],
  ]);
});

describe("validation passes", () => {
  const rows = (count) => Array.from({ length: count }, (_, row) => `stops.${row}.port=${row}&stops.${row}.days=1`);
  const form = (count) => ["title=1&crew=2&leaves=2030-01-01&flag=&ids=1", ...rows(count)].join("&");

  test.each([true, false])("a described schema runs once when its refinement gives %s", async (verdict) => {
    const check = vi.fn(async () => verdict);
    for (const schema of [described.zod.refine(check), v.pipeAsync(described.valibot, v.checkAsync(check))]) {
      check.mockClear();
      expect("value" in (await read(schema, form(400)))).toBe(verdict);
      expect(check).toHaveBeenCalledTimes(1);
    }
  });

  test("an undescribed schema runs as often for 400 rows as for one", async () => {
    const passes = async (count) => {
      const schema = undescribed(described.zod);
      expect((await read(schema, form(count))).value.stops).toHaveLength(count);
      return schema["~standard"].validate.mock.calls.length;
    };
    expect(await passes(400)).toBe(await passes(1));
    expect(await passes(400)).toBeLessThanOrEqual(12);
  });

  test("a union that contains itself is read once for each level", async () => {
    const branch = (tag) =>
      z.object({ [tag]: z.optional(z.string()), next: z.lazy(() => chain.optional()), n: z.number().optional() });
    const chain = z.union([branch("a"), branch("b"), branch("c")]);
    expect(JSON.stringify(await read(chain, `${"next.".repeat(19)}n=1`))).toContain('{"n":1}');
  });
});

test.each([
  ["__proto__=1", 400, "__proto__"],
  ["a.__proto__.admin=1", 400, "__proto__"],
  ["constructor.prototype.admin=1", 400, "constructor.prototype"],
  ["a.4294967294=1", 400, "index"],
  ["a.1000=1", 400, "index"],
  ["a.0.999=1&a.1.999=1", 400, "index"],
  [`${"a.".repeat(20)}a=1`, 400, "20 levels"],
  ["a=1&".repeat(1001), 413, "1,000 fields"],
])("hostile names are refused before the schema runs (%#)", async (form, status, cause) => {
  const run = vi.fn();
  for (const schema of [one(z.array(z.any())).transform(run), undescribed(z.any().transform(run))]) {
    const thrown = await refusal(schema, form);
    expect(thrown.init.status).toBe(status);
    expect(thrown.data).toContain(cause);
  }
  expect(run).not.toHaveBeenCalled();
});

test("a form may reach the limits", async () => {
  expect((await read(one(z.array(z.number())), "a=1&".repeat(1000))).value.a).toHaveLength(1000);
  expect(await read(z.any(), `${"a.".repeat(19)}a=1`)).toHaveProperty(`value${".a".repeat(20)}`, "1");
});
