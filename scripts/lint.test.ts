import { ESLint } from "eslint";
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";

const root = path.join(import.meta.dirname, "..");
const LAYERS = "import-x/no-restricted-paths";
const CIRCLE = "import-x/no-cycle";
const PACKAGES = "no-restricted-imports";
const PRIVATE = "no-restricted-syntax";

const from = (source) => `export { value } from "${source}";`;
const value = "export const value = 1;";
const filesIn = (folder, count) => Array.from({ length: count }, (_, index) => [`${folder}/${index + 10}.ts`, value]);

// A file, its text, and the rule that must object to it.
const cases = [
  ["runtime/query/down.ts", from("../pub/value.ts")],
  ["runtime/pub/up.ts", from("../query/hooks/value.ts"), LAYERS],
  ["runtime/compat/up.ts", from("../pub/value.ts"), LAYERS],
  ["runtime/wire/up.ts", 'export type { value } from "../routing/data/value.ts";', LAYERS],
  ["runtime/query/cache/up.ts", from("../hooks/value.ts"), LAYERS],
  ["runtime/routing/pages/up.ts", from("../data/value.ts"), LAYERS],
  ["runtime/routing/links/up.ts", 'export const loading = import("../../server/value.ts");', LAYERS],
  ["runtime/crawler/up.ts", from("../devtools/value.ts"), LAYERS],
  ["runtime/testing/up.ts", from("../../plugin/vite/value.ts"), LAYERS],
  ["runtime/pub/up.test.ts", from("../server/value.ts")],
  ["plugin/model/up.ts", from("../vite/value.ts"), LAYERS],
  ["runtime/view/router.ts", from("react-router"), PACKAGES],
  ["runtime/query/cache/node.ts", from("node:fs"), PACKAGES],
  ["runtime/routing/links/node.ts", from("node:fs"), PACKAGES],
  ["runtime/server/node.ts", from("node:fs")],
  ["runtime/sync/first.ts", from("./second.ts"), CIRCLE],
  ["runtime/sync/second.ts", 'export * from "./third.tsx";', CIRCLE],
  ["runtime/sync/third.tsx", from("./first.ts"), CIRCLE],
  ["plugin/hen.ts", 'import type { Egg } from "./egg.ts"; export type Hen = Egg[];', CIRCLE],
  ["plugin/egg.ts", 'import { type Hen } from "./hen.ts"; export type Egg = Hen[];', CIRCLE],
  ["runtime/routing/unsafe.ts", 'export { UNSAFE_RouteContext } from "react-router";', PRIVATE],
  ["runtime/routing/global.ts", "export const manifest = window.__reactRouterManifest;", PRIVATE],
  ["plugin/global.ts", 'export const folder = Reflect.get(globalThis, "__reactRouterAppDirectory");', PRIVATE],
  ["runtime/compat/unsafe.ts", 'export { UNSAFE_RouteContext } from "react-router";'],
  ["plugin/compat/global.ts", "export const folder = globalThis.__reactRouterAppDirectory;"],
  ["runtime/full/last.ts", value],
  ["runtime/overfull/last.ts", value, "local/folder-size"],
];

const imported = ["pub", "query/hooks", "routing/data", "server", "devtools", "../plugin/vite"];
const otherFiles = [
  ...imported.map((folder) => [`runtime/${folder}/value.ts`, value]),
  ...filesIn("runtime/full", 19),
  ["runtime/full/beside.test.ts", value],
  ...filesIn("runtime/overfull", 20),
  ["eslint.config.js", fs.readFileSync(path.join(root, "eslint.config.js"), "utf8")],
];

let folder;
let eslint;

beforeAll(() => {
  // Inside the checkout, where the copy of the config finds its packages.
  fs.mkdirSync(path.join(root, "e2e/.tmp"), { recursive: true });
  folder = fs.mkdtempSync(path.join(root, "e2e/.tmp/lint-"));
  for (const [name, text] of [...cases, ...otherFiles]) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  eslint = new ESLint({ cwd: folder });
});

afterAll(() => fs.rmSync(folder, { recursive: true }));

for (const [name, text, rule] of cases) {
  test(`${rule ? `${rule} refuses` : "the linter accepts"} ${name}: ${text}`, async () => {
    const [{ messages }] = await eslint.lintFiles(name);
    expect([...new Set(messages.map(({ ruleId, message }) => ruleId ?? message))]).toEqual(rule ? [rule] : []);
  });
}
