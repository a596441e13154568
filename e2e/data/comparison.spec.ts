import type { Page } from "@playwright/test";
import fs from "node:fs/promises";
import path from "node:path";
import { format } from "prettier";
import { type App, expect, type Files, repoRoot, test } from "../harness/index.ts";
import { type Front, startFront } from "./comparison-api.ts";
import { toolsFolder } from "./tools.ts";

const folder = path.join(repoRoot, "docs/comparison");
const NAMES = ["react-layers", "react-router-query", "tanstack"];

const PARTS = {
  "Setup and shell": /config\.ts$|root\.tsx$|router\.tsx$|\.server\.ts$/,
  Queries: /queries\.ts$/,
  "Routes and pages": /routes\.ts$|pages\/|routes\/(?!__root)/,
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

// The harness's template has these, and each app must do with its own files alone.
function leftovers(name: string): Files {
  const tsconfig = (text: string) => text.replace('"app/**/*"', `"${name === "tanstack" ? "src" : "app"}", "*.ts"`);
  return {
    "tsconfig.json": tsconfig,
    [name === "tanstack" ? "app" : "app/entry.client.tsx"]: null,
    ...(name !== "react-layers" && { "react-router.config.ts": null }),
  };
}

async function launch(app: App, name: string, front: Front): Promise<void> {
  for (const scope of ["@tanstack", "@vitejs"]) {
    await fs.symlink(path.join(toolsFolder(), scope), path.join(app.dir, "node_modules", scope));
  }
  const steps =
    name === "tanstack"
      ? [["vite", "build"]]
      : [
          ["react-router", "build"],
          ["react-router", "typegen"],
        ];
  for (const step of [...steps, ["tsc"]]) {
    const { code, output } = await app.run(step);
    expect(code, output).toBe(0);
  }
  const env = { API_ORIGIN: front.url };
  const preview = (port: number) => ["vite", "preview", "--host", "127.0.0.1", "--port", `${port}`, "--strictPort"];
  front.appUrl = (await (name === "tanstack" ? app.start(preview, env) : app.serve(env))).url;
}

async function checkServer(page: Page, { url, calls }: Front): Promise<void> {
  const get = (address: string, role?: string) =>
    page.request.get(url + address, { maxRedirects: 0, headers: role ? { Cookie: `role=${role}` } : {} });
  expect(await (await get("/")).text()).toMatch(/<li><a [^>]*href="\/people\/1"[^>]*>Luke</);
  expect(await (await get("/people/2")).text()).toContain("<h1>Leia</h1>");
  const missing = await get("/people/9");
  expect([missing.status(), await missing.text()]).toEqual([404, expect.stringContaining("<h1>Not found</h1>")]);
  for (const role of [undefined, "member"]) {
    expect((await get("/admin", role)).headers().location).toMatch(/^\/login\?returnTo=%2Fadmin/);
  }
  expect(calls).not.toContain("GET /api/report");
  const admitted = await get("/admin", "admin");
  expect(await admitted.text()).toMatch(/Visits: (<!-- -->)?42/);
  expect(admitted.headers()["cache-control"]).toBe("private, no-store");
}

async function checkBrowser(page: Page, front: Front): Promise<void> {
  const click = (name: string) => page.getByRole("link", { name, exact: true }).click();
  const heading = page.getByRole("heading");
  const open = async () => {
    await page.goto(front.url);
    await page.waitForFunction(() =>
      Object.keys(document.querySelector("li a")!).some((key) => /^__reactProps/.test(key)),
    );
  };
  const rename = async (name: string) => {
    let release!: () => void;
    front.gate = new Promise((resolve) => (release = resolve));
    await page.getByLabel("Name").fill(name);
    await page.getByRole("button").click();
    await expect(heading).toHaveText(name);
    return release;
  };

  front.calls.length = 0;
  await open();
  await click("Luke");
  await expect(heading).toHaveText("Luke");
  await click("People");
  await click("Luke");
  await expect(heading).toHaveText("Luke");
  expect(front.calls.filter((call) => call.includes("people"))).toEqual(["GET /api/people", "GET /api/people/1"]);

  (await rename("Jabba"))();
  await expect(page.getByRole("alert")).toHaveText("Not saved");
  await expect(heading).toHaveText("Luke");
  const release = await rename("Skywalker");
  await click("People");
  await expect(page.getByRole("listitem")).toHaveText(["Skywalker", "Leia"]);
  release();
  await expect(page.getByRole("listitem")).toHaveText(["SKYWALKER", "Leia"]);
  await click("SKYWALKER");
  await expect(heading).toHaveText("SKYWALKER");

  await click("Admin");
  await expect(heading).toHaveText("Sign in");
  await expect(page).toHaveURL(`${front.url}/login?returnTo=%2Fadmin`);
  expect(front.calls).not.toContain("GET /api/report");
  await page.context().addCookies([{ name: "role", value: "admin", url: front.url }]);
  await open();
  await click("Admin");
  await expect(heading).toHaveText("Visits: 42");
}

test.describe("each app type-checks, builds, and behaves as the README says", { tag: "@matrix" }, () => {
  test.describe.configure({ mode: "parallel" });
  for (const name of NAMES) {
    test(name, async ({ createApp, page, errors }) => {
      test.slow();
      errors.allow("status of 422");
      const front = await startFront();
      try {
        await launch(await createApp({ from: path.join(folder, name), files: leftovers(name) }), name, front);
        await test.step("on the server", () => checkServer(page, front));
        await test.step("in the browser", () => checkBrowser(page, front));
      } finally {
        await front.stop();
      }
    });
  }
});
