import { transform } from "esbuild";
import { expect, test } from "vitest";
import { wrapExports } from "./wrap-exports.ts";

const address = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
const other = JSON.stringify(address("export const target = () => 1, spare = 2; export default () => 1;"));

async function run(code) {
  const text = wrapExports(code, "route.tsx", "", { target: (old) => `["wrapped", ${old}]` }).toString();
  return { ...(await import(/* @vite-ignore */ address((await transform(text, { loader: "tsx" })).code))) };
}

test.each([
  "export function target() { return 1 } export const spare = 2;",
  "export function target(): number; export function target() { return 1 } export const spare = 2;",
  "export const target = () => 1, spare = 2; // no line end",
  "export const { a: [target], spare = 2 } = { a: [() => 1] };",
  "const own = () => 1, spare = 2; export { own as target /* , */ , spare };",
  "const target = () => 1, spare = 2; export { spare, target, };",
  `export { target, spare } from ${other};`,
  `export { default as target, spare } from ${other};`,
  `export * from ${other};`,
])("wraps the export in: %s", async (code) => {
  const { target, ...rest } = await run(code);
  expect([target[0], target[1](), rest]).toEqual(["wrapped", 1, { spare: 2 }]);
});

test("adds an export that is missing, and takes no type or local for it", async () => {
  expect(await run("const target = 1; export type Other = 1;")).toEqual({ target: ["wrapped", undefined] });
});

test("leaves each line where it was", () => {
  const code = "\nexport function target() {\n  throw 1;\n}";
  expect(
    wrapExports(code, "route.ts", 'import "x";', { target: (old) => old })
      .toString()
      .split("\n")[2],
  ).toBe("  throw 1;");
});
