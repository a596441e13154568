import fc from "fast-check";
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { appWith, PAGE } from "../app.fixture.ts";
import { parseModule } from "../model/module-syntax.ts";
import { routeStem } from "./layout.ts";
import { literal } from "./module-text.ts";
import { writeAll } from "./write-all.ts";

const files = {
  "page.tsx": `${PAGE} export const meta = () => []; export const links = () => [];`,
  "parts.tsx": "export const list = 1, schema = 1, Spinner = 1, Failure = 1, step = 1;",
  "back.server.ts": "export const session = 1, secret = 1, save = 1, log = 1;",
};
const page = (name, rest) => ({ name, path: name, component: "./page.tsx", ...rest });

function generate(app, config, mode) {
  const model = app.model(config, mode);
  expect(model.problems).toEqual([]);
  return writeAll(model)
    .map((file) => path.relative(`${app.directory}/.layers`, file))
    .sort();
}

const textOf = (app, file) => readFileSync(`${app.directory}/.layers/${file}`, "utf8");

test("the generated modules of a config that uses every key", async () => {
  const app = appWith(files);
  const written = generate(app, {
    session: "./back.server#session",
    api: { path: "/api", handler: "./back.server#log" },
    defaults: { pending: "./parts#Spinner", error: "./parts#Failure", fallback: { name: "home" } },
    actions: [{ id: "new", label: "New" }],
    routes: [
      page("home", { path: "/", nav: { label: "Home" } }),
      page("map", { clientOnly: true, stub: "./parts#Spinner", query: "./parts#list" }),
      { name: "leave", path: "leave", action: "./back.server#save" },
      page("team", {
        path: "teams/:id/:tab?",
        roles: ["admin"],
        allow: "./back.server#log",
        mutations: { save: "./back.server#save", drop: { run: "./back.server#save", allow: "./back.server#log" } },
        stream: true,
        query: { list: "./parts#list", "the secret": "./back.server#secret" },
        search: "./parts#schema",
        action: "./back.server#save",
        headers: "./back.server#log",
        middleware: "./back.server#log",
        clientAction: "./parts#step",
        clientMiddleware: ["./parts#step"],
      }),
    ],
  });
  const all = written.map((file) => `==> ${file}\n${textOf(app, file)}`).join("\n");
  await expect(all).toMatchFileSnapshot("./write-all.snapshot.txt");
});

test("only what changed is written, and what is stale is removed", () => {
  const app = appWith(files);
  generate(app, { routes: [page("a"), page("b"), page("c")] });
  const before = statSync(`${app.directory}/.layers/routes/a.tsx`);
  expect(generate(app, { routes: [page("a"), page("b"), page("c")] })).toEqual([]);
  expect(generate(app, { routes: [page("a"), page("b", { query: "./parts#list" }), page("c")] })).toEqual([
    "routes/b.tsx",
  ]);
  expect(generate(app, { routes: [page("a")] })).toEqual(["paths.ts", "routes/b.tsx", "routes/c.tsx"]);
  expect(readdirSync(`${app.directory}/.layers/routes`)).toEqual(["a.tsx"]);
  expect(statSync(`${app.directory}/.layers/routes/a.tsx`)).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
});

test("nothing outside the folder is touched, whatever the names and links", () => {
  const app = appWith({ ...files, "keep/mine.txt": "mine", ".layers/old.ts": "" });
  symlinkSync(`${app.directory}/keep`, `${app.directory}/.layers/routes`);
  symlinkSync(`${app.directory}/keep/mine.txt`, `${app.directory}/.layers/app.ts`);
  generate(app, { routes: [page("../../escape", { path: "a" })] });
  expect(readdirSync(app.directory).sort()).toEqual([".layers", "back.server.ts", "keep", "page.tsx", "parts.tsx"]);
  expect(readdirSync(`${app.directory}/keep`)).toEqual(["mine.txt"]);
  expect(readFileSync(`${app.directory}/keep/mine.txt`, "utf8")).toBe("mine");
  expect(existsSync(`${app.directory}/.layers/old.ts`)).toBe(false);
});

test("a link in the folder's place is refused", () => {
  const app = appWith({ ...files, "keep/mine.txt": "mine" });
  symlinkSync(`${app.directory}/keep`, `${app.directory}/.layers`);
  expect(() => generate(app, { routes: [] })).toThrow("must be a folder of its own");
  expect(readdirSync(`${app.directory}/keep`)).toEqual(["mine.txt"]);
});

test("names that a file system would confuse get files of their own", () => {
  const names = [
    "users",
    "Users",
    "USERS",
    "users.server",
    "users-server",
    "users server",
    "人",
    "星",
    "con",
    "x".repeat(300),
  ];
  const stems = names.map(routeStem);
  expect(new Set(stems).size).toBe(names.length);
  for (const stem of stems) expect(stem).toMatch(/^routes\/(?!con$)[a-z0-9_-]{1,80}$/);
});

test("any data comes back from its literal", () => {
  const tricky = fc.constantFrom("__proto__", "import.meta.env", "process.env.X", "\u2028", '"', "`${x}`", "\\", "$&");
  const value = fc.oneof(fc.jsonValue({ stringUnit: "binary" }), fc.dictionary(tricky, tricky));
  const check = (given) => {
    expect(JSON.stringify(new Function(`return ${literal(given)}`)())).toBe(JSON.stringify(given));
    expect(literal(given)).not.toMatch(/import\.meta|process\.env/);
  };
  fc.assert(fc.property(value, check), { seed: 5 });
});

test("quotes in names, labels, roles and paths stay text", () => {
  const text = "\"'`${x}*/ </script>\n";
  const app = appWith(files);
  const route = page(text, { path: "it's", roles: [text], query: { [text]: "./parts#list" }, nav: { label: text } });
  const written = generate(app, { session: "./parts#list", routes: [route] }).filter((file) => file !== ".gitignore");
  for (const file of written) expect(() => parseModule(textOf(app, file), file)).not.toThrow();
  for (const file of ["nav.ts", "paths.ts", `${routeStem(text)}.tsx`])
    expect(textOf(app, file)).toContain(JSON.stringify(text));
});
