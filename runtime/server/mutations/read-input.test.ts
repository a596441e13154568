import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { createPub } from "../../pub/create-pub.ts";
import { encodeInput } from "../../wire/input-format.ts";
import { readInput } from "./read-input.ts";

const JSON_TYPE = { "Content-Type": "application/json" };
const FORM_TYPE = { "Content-Type": "application/x-www-form-urlencoded" };
const ENCODED = encodeInput(null).headers;

const post = (body, headers = {}) =>
  new Request("http://localhost/", { method: "POST", body, headers, duplex: "half" });
const run = (input) => post(encodeInput(input).body, encodeInput(input).headers);
const roundTrip = async (input) => (await readInput(run(input), z.any())).value;

function multipart(entries) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}

async function refusal(request, options) {
  const validate = vi.fn();
  const thrown = await readInput(request, { "~standard": { validate } }, options).then(expect.unreachable, (e) => e);
  expect(validate).not.toHaveBeenCalled();
  return `${thrown.init.status} ${thrown.data}`;
}

describe("what run() sends", () => {
  test("arrives as it was", async () => {
    const key = fc.string().filter((key) => key !== "__proto__");
    const input = fc.anything({
      key,
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      maxDepth: 3,
      maxKeys: 4,
      stringUnit: "binary",
    });
    const examples = [
      [[-0, NaN, -Infinity, undefined, new Date(NaN), "\ud800"]],
      [["Date", 1]],
      [{ toJSON: 1 }],
      [undefined],
    ];
    const property = fc.asyncProperty(input, async (value) => void expect(await roundTrip(value)).toEqual(value));
    await fc.assert(property, { seed: 15, numRuns: 300, examples });
  });

  test("keeps files, with their names, types and times", async () => {
    const file = new File(["a\r\nb\n"], 'карта "1".txt', { type: "text/plain", lastModified: 5 });
    const value = await roundTrip({
      note: "a\nb",
      files: [file, new File([], "")],
      blob: new Blob([Uint8Array.of(255)]),
    });
    expect(value.note).toBe("a\nb");
    expect(value.files[0]).toMatchObject({ name: file.name, type: "text/plain", lastModified: 5 });
    expect(await value.files[0].text()).toBe("a\r\nb\n");
    expect(value.files[1]).toMatchObject({ name: "", size: 0 });
    expect(value.blob).not.toBeInstanceOf(File);
    expect([...new Uint8Array(await value.blob.arrayBuffer())]).toEqual([255]);
  });

  test("may be a pub", async () => {
    const state = () => ({ rows: [{ at: new Date(1) }], seen: new Set([1]), byId: new Map([[1, { n: 1 }]]) });
    expect(await roundTrip(createPub(state()))).toEqual(state());
  });
});

describe("a body", () => {
  const schema = z.object({ crew: z.number(), insured: z.boolean() });

  test.each([
    ["urlencoded", () => run(new URLSearchParams("crew=3"))],
    ["multipart", () => run(multipart([["crew", "3"]]))],
  ])("that is a form (%s) goes through the field reader", async (_, request) => {
    expect(await readInput(request(), schema)).toEqual({ value: { crew: 3, insured: false }, typed: { crew: ["3"] } });
  });

  test.each([
    ["encoded", () => run({ crew: "3" })],
    ["JSON", () => post('{"crew":"3"}', { "Content-Type": "Application/JSON; charset=utf-8" })],
  ])("that is %s is not converted", async (_, request) => {
    const { issues, typed } = await readInput(request(), schema);
    expect(Object.keys(issues)).toEqual(["crew", "insured"]);
    expect(typed).toEqual({});
  });

  test("of plain JSON has no tags, and a missing one is undefined", async () => {
    expect((await readInput(post('["Date",1]', JSON_TYPE), z.any())).value).toEqual(["Date", 1]);
    expect(await readInput(post(null), z.undefined())).toEqual({ value: undefined, typed: {} });
  });

  test("is ignored without a schema, but bounded", async () => {
    expect(await readInput(post("{", JSON_TYPE), undefined)).toEqual({ value: undefined, typed: {} });
    await expect(readInput(post("12345"), undefined, { maxBytes: 4 })).rejects.toMatchObject({ init: { status: 413 } });
  });

  test("from a browser's empty file input holds no file", async () => {
    const part = 'Content-Disposition: form-data; name="chart"; filename=""\r\nContent-Type: application/octet-stream';
    const request = post(`--b\r\n${part}\r\n\r\n\r\n--b--\r\n`, { "Content-Type": "multipart/form-data; boundary=b" });
    expect((await readInput(request, z.object({ chart: z.file().optional() }))).value).toEqual({});
  });
});

describe("limits", () => {
  const text = (bytes) => post(`"${"a".repeat(bytes - 2)}"`, JSON_TYPE);

  test("a body may have 1 MB, or its maxBytes", async () => {
    expect(await readInput(text(2 ** 20), z.string())).toHaveProperty("value");
    expect(await refusal(text(2 ** 20 + 1))).toMatch(/^413 .*1,048,576 bytes.*maxBytes/);
    expect(await readInput(text(2 ** 21), z.string(), { maxBytes: 2 ** 21 })).toHaveProperty("value");
  });

  test.each([
    [{}, 3],
    [{ "Content-Length": "1" }, 3],
    [{ "Content-Length": "2501" }, 0],
  ])("reading an endless body stops at the limit, with %o", async (headers, chunks) => {
    const pull = vi.fn((controller) => controller.enqueue(new Uint8Array(1000)));
    const body = new ReadableStream({ pull }, { highWaterMark: 0 });
    expect(await refusal(post(body, headers), { maxBytes: 2500 })).toMatch(/^413/);
    expect(pull).toHaveBeenCalledTimes(chunks);
  });

  const nest = (levels) => Array.from({ length: levels }).reduce((inner) => [inner], 1);
  const rows = (count) => Array.from({ length: count }, () => ({ n: 1 }));

  test.each([
    ["encoded", run],
    ["JSON", (input) => post(JSON.stringify(input), JSON_TYPE)],
  ])("%s input may have 1,000 fields and 20 levels, and no way to a prototype", async (_, send) => {
    for (const input of [rows(1000), nest(20)]) expect((await readInput(send(input), z.any())).value).toEqual(input);
    expect(await refusal(send(rows(1001)))).toMatch(/^413 .*1,000 fields/);
    expect(await refusal(send(nest(21)))).toMatch(/^400 .*20 levels/);
    expect(await refusal(send(JSON.parse('{"a":{"__proto__":{}}}')))).toMatch(/^400 .*"a.__proto__"/);
    expect(await refusal(send({ constructor: { prototype: 1 } }))).toMatch(/^400 .*constructor.prototype/);
  });

  const oneFileTwice = multipart(Object.entries({ input: '["Array",["Blob",""],["Blob",""]]', file: new Blob(["x"]) }));

  test.each([
    [/^415 .*"text\/plain"/, "a=1", { "Content-Type": "text/plain" }],
    [/^415 .*no Content-Type/, new Blob(["a=1"]), {}],
    [/^415 .*"gzip"/, "{}", { ...JSON_TYPE, "Content-Encoding": "gzip" }],
    [/^415 .*Reload/, "{}", { ...JSON_TYPE, "X-Layers-Input": "2" }],
    [/^400 .*not valid JSON/, '{"a":', JSON_TYPE],
    [/^400 .*UTF-8/, Uint8Array.of(34, 255, 34), JSON_TYPE],
    [/^400 .*multipart/, "--b\r\nbroken", { "Content-Type": "multipart/form-data; boundary=b" }],
    [/^400 .*multipart/, "a", { "Content-Type": "multipart/form-data" }],
    [/^400 .*broke off/, new ReadableStream({ pull: (controller) => controller.error(new Error()) }), JSON_TYPE],
    [/^400 .*20 levels/, "[".repeat(100_000) + "]".repeat(100_000), JSON_TYPE],
    [/^413 .*1,000 fields/, "a&".repeat(500_000), FORM_TYPE],
    [/^400 .*__proto__/, "__proto__.a=1", FORM_TYPE],
    [/^400 .*"a" is not in the format/, '{"a":["Function","return 1"]}', ENCODED],
    [/^400 .*not in the format/, '["Map",1]', ENCODED],
    [/^400 .*1,000 digits/, `["BigInt","${"9".repeat(1001)}"]`, ENCODED],
    [/^400 .*"1" is not in the format/, oneFileTwice, { "X-Layers-Input": "1" }],
  ])("%s", async (expected, body, headers) => {
    expect(await refusal(post(body, headers))).toMatch(expected);
  });

  test("a damaged body gives a value or a 400", async () => {
    const input = { a: [1n, new Date(1), NaN], b: new Map([[1, new Set([undefined])]]) };
    const requests = [run(input), run({ input, file: new File(["x"], "x") }), run(multipart([["a.0.b", "1"]]))];
    for (const request of requests) {
      const body = await request.text();
      const patch = fc.constantFrom("", "[", "]", '"', ",", "null", "{}", "[]", "-", "\r\n", '"File",', "1e999");
      const property = fc.asyncProperty(fc.nat(body.length), fc.nat(8), patch, async (at, cut, text) => {
        const damaged = post(body.slice(0, at) + text + body.slice(at + cut), request.headers);
        const status = await readInput(damaged, z.any()).then(
          () => 200,
          (thrown) => thrown.init?.status ?? thrown,
        );
        expect([200, 400]).toContain(status);
      });
      await fc.assert(property, { seed: 15, numRuns: 300 });
    }
  });
});

describe("secrets", () => {
  test("what was typed comes back without files and secrets", async () => {
    const secrets = ["newPassword", "API_TOKEN", "secrets.0.value"].map((name) => [name, "x"]);
    const form = multipart([
      ["tags", "<b>"],
      ["tags", "a\r\nb"],
      ["toString", ""],
      ["chart", new Blob(["x"])],
      ...secrets,
    ]);
    const { typed } = await readInput(run(form), z.object({ title: z.string() }));
    expect(Object.entries(typed)).toEqual([
      ["tags", ["<b>", "a\nb"]],
      ["toString", [""]],
    ]);
  });

  describe.each([
    ["valibot's type", v.object({ password: v.number() })],
    ["valibot's pattern", v.object({ password: v.pipe(v.string(), v.regex(/^\d+$/)) })],
    [
      "valibot's check",
      v.object({
        password: v.pipe(
          v.string(),
          v.check(() => false),
        ),
      }),
    ],
    ["arktype's literal", type({ password: "'a' | 'b'" })],
    ["arktype's list of problems", type({ password: type(/^\d+$/).and(/^1/).and("string > 900") })],
    ["arktype's union", type.or({ password: "'a'" }, { code: "number" })],
    ["arktype's rule for the object", type({ password: "string" }).narrow(() => false)],
    [
      "arktype's rule for another field",
      type({ password: "string" }).narrow((_, ctx) => ctx.reject({ expected: "equal", path: ["again"] })),
    ],
    [
      "an app's own message",
      z.object({ password: z.string().refine(() => false, { error: ({ input }) => `${input} is weak` }) }),
    ],
  ])("%s", (_, schema) => {
    test.each(["hunter2", 'a"b\\ (was hunter2) c', `hunter2${"!".repeat(500)}`])(
      "is not echoed (%#)",
      async (password) => {
        for (const input of [{ password }, new URLSearchParams({ password })]) {
          const result = await readInput(run(input), schema);
          expect(Object.values(result.issues)[0]).toMatch(/\w+ \w+/);
          expect(JSON.stringify(result)).not.toContain("hunter2");
        }
      },
    );
  });

  test("other messages stay whole", async () => {
    const schema = v.object({ password: v.pipe(v.string(), v.minLength(8, "Too short")), crew: v.number() });
    const { issues } = await readInput(run({ password: "short", crew: "x" }), schema);
    expect(issues).toEqual({ password: "Too short", crew: expect.stringContaining('received "x"') });
  });
});
