import { type Client, createClient } from "@libsql/client";
import type { Page } from "@playwright/test";
import fs from "node:fs/promises";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "prettier";
import { type App, expect, type Files, hydrated, repoRoot, test } from "../harness/index.ts";
import { toolsFolder } from "./tools.ts";

const folder = path.join(repoRoot, "docs/comparison");
const NAMES = ["react-layers", "react-router", "tanstack-start"];

const PARTS = {
  "Set-up and shell": /config\.ts$|root\.tsx$|router\.tsx$/,
  "Routes, server code and pages": /./,
};

async function sourcesOf(name: string): Promise<[file: string, text: string][]> {
  const entries = await fs.readdir(path.join(folder, name), { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
  return Promise.all(files.map(async (file) => [path.relative(folder, file), await fs.readFile(file, "utf8")]));
}

test("the three apps are formatted alike, and the README has their sizes", async () => {
  const rows: Record<string, number[]> = {};
  for (const [column, name] of NAMES.entries()) {
    const add = (row: string, count: number) => ((rows[row] ??= [0, 0, 0])[column]! += count);
    for (const [file, text] of await sourcesOf(name)) {
      expect(text, file).toBe(await format(text, { filepath: file, printWidth: 120 }));
      const lines = text.split("\n").filter((line) => line.trim()).length;
      add(Object.entries(PARTS).find(([, pattern]) => pattern.test(file))![0], lines);
      add("**All lines**", lines);
      add("Characters without white space", text.replace(/\s/g, "").length);
    }
  }
  const readme = await fs.readFile(path.join(folder, "README.md"), "utf8");
  for (const [row, [ours = 0, ...theirs]] of Object.entries(rows)) {
    const cells = theirs.map((count) => `${count} (${Math.round((100 * ours) / count)}%)`);
    expect.soft(readme).toContain(`| ${[row, ours, ...cells].join(" | ")} |`);
  }
});

const SEED = `
  create table sessions (token text primary key, user text not null);
  create table tasks (id integer primary key, title text not null, owner text not null, done integer default 0);
  create trigger stuck before update on tasks when old.title = 'Stuck' begin select raise(abort, 'stuck'); end;
  insert into sessions values ('a', 'ada'), ('b', 'bob');
  insert into tasks (title, owner) values ('Paint', 'ada'), ('Stuck', 'bob');
`;

const sourceFolder = (name: string) => (name === "tanstack-start" ? "src" : "app");

// The harness's template has these, and each app must do with its own files alone.
function leftovers(name: string): Files {
  return {
    "tsconfig.json": (text) => text.replace('"app/**/*"', `"${sourceFolder(name)}", "*.ts"`),
    ...(name === "tanstack-start" ? { app: null, "react-router.config.ts": null } : { "app/entry.client.tsx": null }),
  };
}

async function launch(app: App, name: string, env: Record<string, string>): Promise<string> {
  const run = async (...command: string[]) => {
    const { code, output } = await app.run(command);
    expect(code, output).toBe(0);
  };
  if (name !== "tanstack-start") {
    await app.build();
    await run("react-router", "typegen");
    await run("tsc");
    return (await app.serve(env)).url;
  }
  for (const scope of ["@tanstack", "@vitejs"]) {
    await fs.symlink(path.join(toolsFolder(), scope), path.join(app.dir, "node_modules", scope));
  }
  await run("vite", "build");
  await run("tsc");
  const preview = (port: number) => ["vite", "preview", "--host", "127.0.0.1", "--port", `${port}`, "--strictPort"];
  return (await app.start(preview, env)).url;
}

const signIn = (page: Page, url: string, value: string) => page.context().addCookies([{ name: "session", value, url }]);
const press = (page: Page, name: string) => page.getByRole("button", { name }).click();
const follow = (page: Page, name: string) => page.getByRole("link", { name }).click();
const stored = async (db: Client, sql: string) => (await db.execute(sql)).rows.map((row) => row[0]);

async function openLive(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await hydrated(page);
  await page.waitForFunction(() =>
    Object.keys(document.querySelector("button")!).some((key) => /^__reactProps/.test(key)),
  );
}

async function checkPages(page: Page, url: string): Promise<void> {
  for (const address of ["/", "/tasks/1"]) {
    await page.goto(url + address);
    await expect(page.getByRole("heading")).toHaveText("Sign in");
  }
  await signIn(page, url, "a");
  expect((await page.goto(url))!.headers()["cache-control"]).toBe("private, no-store");
  await expect(page.getByRole("listitem")).toHaveText(["Paint", "Stuck"]);
  await follow(page, "Paint");
  await expect(page.getByRole("heading")).toHaveText("Paint");
  expect((await page.goto(`${url}/tasks/9`))!.status()).toBe(404);
  await expect(page.getByRole("heading")).toHaveText("Not found");
}

async function checkForm(page: Page, title: string): Promise<void> {
  await page.getByLabel("Title").fill("ab");
  await press(page, "Add");
  await expect(page.getByRole("alert")).toHaveText("Too short");
  await expect(page.getByLabel("Title")).toHaveValue("ab");
  await page.getByLabel("Title").fill(title);
  await press(page, "Add");
  await expect(page.getByRole("heading")).toHaveText(title);
  await follow(page, "Tasks");
  await expect(page.getByRole("listitem").last()).toHaveText(title);
}

/** Presses the toggle, and sees it change while the write is held back. */
async function toggleHeld(page: Page): Promise<void> {
  let letGo!: () => void;
  const gate = new Promise<void>((resolve) => (letGo = resolve));
  await page.route("**", async (route) => {
    if (route.request().method() === "POST") await gate;
    await route.continue();
  });
  await press(page, "Open");
  await expect(page.getByRole("button").first()).toHaveText("Done");
  await answerTo(page, async () => letGo());
  await page.unrouteAll({ behavior: "wait" });
}

async function answerTo(page: Page, write: () => Promise<void>): Promise<void> {
  await Promise.all([page.waitForResponse((response) => response.request().method() !== "GET"), write()]);
}

async function checkToggle(page: Page, db: Client): Promise<void> {
  await follow(page, "Stuck");
  await toggleHeld(page);
  await expect(page.getByRole("alert")).toHaveText("Not saved");
  await expect(page.getByRole("button")).toHaveText(["Open"]);
  await follow(page, "Tasks");
  await follow(page, "Paint");
  await toggleHeld(page);
  expect(await stored(db, "select title from tasks where done")).toEqual(["Paint"]);
  await follow(page, "Tasks");
  await expect(page.getByRole("listitem").first()).toHaveText("Paint (done)");
}

// The cookie changes under an open page, so the app's own request arrives as another visitor's.
async function checkRules(page: Page, url: string, db: Client): Promise<void> {
  await openLive(page, `${url}/tasks/1`);
  await signIn(page, url, "b");
  await answerTo(page, () => press(page, "Delete"));
  await openLive(page, `${url}/tasks/1`);
  await expect(page.getByRole("button")).toHaveText(["Done"]);

  await page.context().clearCookies();
  await press(page, "Done");
  await expect(page.getByRole("heading")).toHaveText("Sign in");
  expect(await stored(db, "select title from tasks where done")).toEqual(["Paint"]);

  await signIn(page, url, "a");
  await openLive(page, `${url}/tasks/1`);
  await press(page, "Delete");
  await expect(page.getByRole("listitem")).toHaveText(["Stuck", "Sand", "Varnish"]);
}

test.describe("each app type-checks, builds, and behaves as the README says", { tag: "@matrix" }, () => {
  test.describe.configure({ mode: "parallel" });
  for (const name of NAMES) {
    test(name, async ({ createApp, page, newVisitor, errors }) => {
      test.slow();
      errors.allow(/status of (40[0134]|500)/, "Forbidden");
      const include = { [`${sourceFolder(name)}/db.server.ts`]: path.join(folder, "db.server.ts") };
      const app = await createApp({ from: path.join(folder, name), include, files: leftovers(name) });
      const DATABASE_URL = pathToFileURL(path.join(app.dir, "tasks.db")).href;
      const db = createClient({ url: DATABASE_URL });
      try {
        await db.executeMultiple(SEED);
        const url = await launch(app, name, { DATABASE_URL });
        await test.step("pages and the form, without JavaScript", async () => {
          const plain = await newVisitor({ javaScriptEnabled: false });
          await checkPages(plain, url);
          await follow(plain, "Tasks");
          await checkForm(plain, "Sand");
        });
        await test.step("the form and the toggle, with no new document", async () => {
          await signIn(page, url, "a");
          await openLive(page, url);
          let documents = 0;
          page.on("load", () => documents++);
          await checkForm(page, "Varnish");
          await checkToggle(page, db);
          expect(documents).toBe(0);
        });
        await test.step("who may write", () => checkRules(page, url, db));
      } finally {
        db.close();
      }
    });
  }
});
