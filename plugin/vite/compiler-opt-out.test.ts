import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { compilerOptOut } from "./compiler-opt-out.ts";

const transform = (code, id = "/app/page.tsx") => compilerOptOut().transform.handler(code, id)?.code;

// In these samples, § marks where the directive is due, and « » a body that has to become a block for it.
const source = (sample) => sample.replace(/[§«»]/g, "");
const expected = (sample) =>
  sample.replaceAll("§", ' "use no memo";').replaceAll("«", '{ "use no memo"; return ').replaceAll("»", "; }");

test.each([
  "function Cart() {§ return usePub(cart).total; } function Other() { return 1; }",
  "export default function () {§ 'use memo'; return <p>{usePub<Cart>(cart).total}</p>; }",
  "const Cart = memo(() => «<p>{usePub(cart).total}</p>»);",
  "const useBoth = () => «({ cart: usePub(cart) })»;",
  "const connect = (pub) => «() => «usePub(pub).total»»",
  "const connect = (pub) => «function View() {§ return usePub(pub).total; }»",
  "import { usePub as useLive } from 'react-layers'; function Cart() {§ useLive(cart); }",
  "import * as layers from 'react-layers'; function Cart() {§ layers.usePub(cart); }",
  "function A() {§ usePub(cart, undefined); } function B() {§ usePub(...args); }",
  "function Cart() {§ useTotal(); } function useTotal() {§ useCart(); } const useCart = () => «usePub(cart)»;",
])("opts out: %s", (sample) => {
  expect(transform(source(sample))).toBe(expected(sample));
});

test.each([
  "function Cart() { return usePub(cart, (state) => state.total); }",
  "function Cart() { 'use no memo'; return usePub(cart).total; }",
  "function Cart() { /* usePub(cart) */ return 'usePub(cart)'; }",
  "function Cart() { usePub(cart",
])("leaves alone: %s", (code) => {
  expect(transform(code)).toBeUndefined();
});

test("reads each file in its own syntax", () => {
  expect(transform("const useId = <T>(pub: T) => <T>usePub(pub);", "/app/hook.ts?v=1")).toContain("use no memo");
  expect(transform("const Cart = () => <p>{usePub(cart).n}</p>;", "/app/cart.js")).toContain("use no memo");
});

test("in a build it runs before a compiler plugin that is listed first", async () => {
  const root = await mkdtemp(join(tmpdir(), "opt-out-"));
  onTestFinished(() => rm(root, { recursive: true }));
  const entry = join(root, "hook.ts");
  await writeFile(entry, "export const useCart = (cart: object) => usePub(cart);");
  const seen = [];
  const compiler = { name: "compiler", enforce: "pre", transform: (code) => void seen.push(code) };
  const options = { write: false, lib: { entry, formats: ["es"] } };
  await build({ root, configFile: false, logLevel: "silent", plugins: [compiler, compilerOptOut()], build: options });
  expect(seen).toContain('export const useCart = (cart: object) => { "use no memo"; return usePub(cart); };');
});
