import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { findFile } from "../plugin/model/find-file.ts";
import { parseReference } from "../plugin/model/reference.ts";

// Each page's samples make one small app. A first line such as `// app/x.ts` names a sample's file. If one is
// app/routes.ts, the app's modules and types are generated, and the files that the page leaves out are stubbed.

const root = path.join(import.meta.dirname, "..");
const template = path.join(root, "e2e/harness/template");
const manual = [...fs.readdirSync(import.meta.dirname), "comparison/README.md"]
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const pages = ["README.md", "playground/README.md", ...manual];
const read = (page) => fs.readFileSync(path.join(root, page), "utf8");

// The tutorial changes its files step by step, and e2e/tutorial follows it.
const pagesWithSamples = pages.filter((page) => page !== "docs/tutorial.md" && /^```tsx?$/m.test(read(page)));

// The README's sample has one screen, so what it takes for granted stands here.
const README_FILES = {
  "app/auth.server.ts": "export declare function getSession(): { id: string; roles: string[] } | null;",
  "app/db.server.ts": `export declare const db: {
    owns(user: string, id: string): Promise<boolean>;
    note(id: string): Promise<{ text: string }>;
    saveNote(id: string, text: string): Promise<void>;
  };`,
};

fs.mkdirSync(path.join(root, "docs/.tmp"), { recursive: true });
const folder = fs.mkdtempSync(path.join(root, "docs/.tmp/samples-"));
fs.mkdirSync(path.join(folder, "node_modules"));
fs.symlinkSync(root, path.join(folder, "node_modules/react-layers"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
  return file;
}

function writeSamples(page, app) {
  const text = read(page);
  return [...text.matchAll(/^```(tsx?)\n(.*?)^```/gms)].map(({ 1: extension, 2: code, index }) => {
    const name =
      /^\/\/ ([\w./-]+\.tsx?)\b/.exec(code)?.[1] ?? `app/line-${text.slice(0, index).split("\n").length}.${extension}`;
    expect(fs.existsSync(path.join(app, name)), `two samples are named ${name}`).toBe(false);
    return write(path.join(app, name), code);
  });
}

function generate(app) {
  const stubs = new Map();
  for (const [, reference] of fs.readFileSync(path.join(app, "app/routes.ts"), "utf8").matchAll(/"(\.\/[^"]+)"/g)) {
    const { file, name } = parseReference(reference);
    if (!findFile(path.join(app, "app"), file)) stubs.set(file, (stubs.get(file) ?? new Set()).add(name));
  }
  for (const [file, names] of stubs) {
    write(
      path.join(app, "app", file),
      `declare const stub: any;\nexport { ${[...names].map((name) => `stub as ${name}`)} };`,
    );
  }
  fs.cpSync(template, app, { recursive: true, force: false });
  const { status, stderr } = spawnSync(path.join(root, "node_modules/.bin/react-router"), ["typegen"], {
    cwd: app,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  return [path.join(app, ".react-router/types/+routes.ts")];
}

const { compilerOptions } = JSON.parse(fs.readFileSync(path.join(template, "tsconfig.json"), "utf8"));
const parsed = new Map();

function typeErrors(app, files) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, moduleDetection: "force" }, app);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  // All pages share the parsed libraries.
  host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram(files, options, host)), host);
}

test.each(pagesWithSamples)(
  "the samples of %s compile",
  (page) => {
    const app = path.join(folder, path.basename(page, ".md"));
    const files = writeSamples(page, app);
    if (page === "README.md")
      for (const [name, text] of Object.entries(README_FILES)) write(path.join(app, name), text);
    const isApp = files.some(
      (file) => file.endsWith("app/routes.ts") && fs.readFileSync(file, "utf8").includes("defineRoutes("),
    );
    expect(typeErrors(app, isApp ? [...files, ...generate(app)] : files)).toBe("");
  },
  180_000,
);

test.each(pages)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const prose = read(page)
    .replace(/^```.*?^```/gms, "")
    .replace(/`.*?`/g, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, target, anchor]) => {
    const file = target ? path.join(path.dirname(page), target) : page;
    return !fs.existsSync(path.join(root, file)) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README lists every page of the manual", () => {
  const table = read("README.md").split("## Manual")[1];
  expect(manual.filter((page) => !table.includes(`](${page})`))).toEqual([]);
});

test.each(pages)("no sample of %s ships all of zod to the browser", (page) => {
  const samples = [...read(page).matchAll(/^```tsx?\n(.*?)^```/gms)].map(([, code]) => code);
  expect(samples.filter((code) => code.includes('from "zod"') && !/^\/\/ \S+\.server\b/.test(code))).toEqual([]);
});
