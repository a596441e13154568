import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.join(import.meta.dirname, "../..");

/** Runs `work` in a temporary app that has the e2e template's files and these. */
export async function inApp(files, work) {
  fs.mkdirSync(path.join(root, "bench/.tmp"), { recursive: true });
  const dir = fs.mkdtempSync(path.join(root, "bench/.tmp/routes-"));
  try {
    fs.cpSync(path.join(root, "e2e/harness/template"), dir, { recursive: true });
    for (const name of ["dist", "package.json"]) {
      fs.cpSync(path.join(root, name), path.join(dir, "node_modules/react-layers", name), { recursive: true });
    }
    fs.mkdirSync(path.join(dir, "app/pages"));
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(dir, name), text);
    return await work(dir);
  } finally {
    fs.rmSync(dir, { recursive: true });
  }
}

/** Runs one of the checkout's programs in an app, and gives its output. It throws if the program fails. */
export function run(dir, program, ...args) {
  const options = { cwd: dir, encoding: "utf8", maxBuffer: 1e8 };
  const { status, stdout, stderr } = spawnSync(path.join(root, "node_modules/.bin", program), args, options);
  if (status !== 0) throw new Error(`${program} failed:\n${(stdout + stderr).slice(-2000)}`);
  return stdout;
}

/** The numbers from 0 up to `count`. */
export const range = (count) => Array.from({ length: count }, (_, index) => index);

/** The source of one route's query, the same for both libraries. */
export const queryOf = (index) =>
  `export async function item({ id }: { id: string }) {\n  return { title${index}: id };\n}\n`;
