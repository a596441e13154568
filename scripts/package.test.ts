import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";

const root = path.join(import.meta.dirname, "..");
const manifest = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));
const folder = mkdtempSync(path.join(tmpdir(), "layers-pack-"));
let packed;

// A copy without scripts, since packing the checkout would rebuild dist/ under the other tests.
beforeAll(() => {
  for (const name of [...manifest.files, "README.md", "LICENSE"]) {
    cpSync(path.join(root, name), path.join(folder, name), { recursive: true });
  }
  writeFileSync(path.join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  [packed] = JSON.parse(execFileSync("npm", ["pack", "--json"], { cwd: folder, encoding: "utf8" }));
}, 60_000);

afterAll(() => rmSync(folder, { recursive: true }));

function check(program, ...args) {
  const command = path.join(root, "node_modules/.bin", program);
  const { status, stdout, stderr } = spawnSync(command, [packed.filename, ...args], { cwd: folder, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
}

test("the tarball holds built code, declarations, the README and the licence", () => {
  const files = packed.files.map((file) => file.path);
  expect(files.filter((file) => !/^dist\/.*\.(js|d\.ts)$/.test(file)).sort()).toEqual([
    "LICENSE",
    "README.md",
    "package.json",
  ]);
  expect(files.filter((file) => /\.(test|test-d|fixture|spec)\./.test(file))).toEqual([]);
});

test("publint finds nothing", () => check("publint", "--strict"));

test("attw finds nothing", () => check("attw", "--profile", "esm-only", "--no-definitely-typed"));

test("the public entries export what they promise, and no more", async () => {
  const entries = Object.entries(manifest.exports).filter(([name]) => !/internal|\.json$/.test(name));
  const lines = [];
  for (const [name, files] of entries) {
    const exported = Object.keys(await import(path.join(root, files.default))).sort();
    lines.push(path.posix.join("react-layers", name), ...exported.map((key) => `  ${key}`));
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("./exports.snapshot.txt");
});
