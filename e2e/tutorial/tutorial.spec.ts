import type { Page } from "@playwright/test";
import fs from "node:fs";
import path from "node:path";
import { expect, open, repoRoot, test } from "../harness/index.ts";
import { readSteps, tutorial } from "./steps.ts";

const HAMMOCK = "A hammock in the office";

const press = (page: Page, name: string) => page.getByRole("button", { name }).click();
const follow = (page: Page, name: string) => page.getByRole("link", { name }).click();

async function add(page: Page, title: string): Promise<void> {
  await page.getByLabel("Your idea").fill(title);
  await press(page, "Add");
}

async function signIn(page: Page, name: string, password: string): Promise<void> {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Password").fill(password);
  await press(page, "Sign in");
}

test("the tutorial installs all that it imports, in the versions that it is tested with", () => {
  const commands = tutorial.match(/^npm install .*/gm)!.join(" ");
  const named = new Map([...commands.matchAll(/ (@?[\w/-]+)@([\d.]+)/g)].map(([, name, version]) => [name!, version!]));
  for (const [name, version] of named) {
    const installed = JSON.parse(fs.readFileSync(path.join(repoRoot, "node_modules", name, "package.json"), "utf8"));
    expect(`${installed.version}.`.slice(0, version.length + 1), name).toBe(`${version}.`);
  }
  const code = Object.values(readSteps().at(-1)!.files).join("\n");
  const imported = new Set([...code.matchAll(/from "(?!node:)((?:@[\w-]+\/)?[\w-]+)/g)].map(([, name]) => name!));
  expect([...imported].filter((name) => !named.has(name))).toEqual(["react-layers"]);
});

test(
  "the tutorial's app compiles after each step, and does what the text says",
  { tag: "@matrix" },
  async ({ createApp, page, newVisitor, errors }) => {
    test.slow();
    errors.allow(/status of 40[014]/);
    const app = await createApp({
      files: { app: null, "vite.config.ts": null, "react-router.config.ts": null, "tsconfig.json": null },
    });
    for (const { title, files } of readSteps()) {
      await test.step(title, async () => {
        await app.write(files);
        for (const command of [
          ["react-router", "typegen"],
          ["tsc", "--incremental"],
        ]) {
          const { code, output } = await app.run(command);
          expect(code, output).toBe(0);
        }
      });
    }
    await app.build();
    const { url } = await app.serve({ SESSION_SECRET: "for this test", DATABASE_URL: "file:ideas.db" });
    const watcher = await newVisitor();

    await test.step("a guest reads, and is sent to sign in before adding", async () => {
      expect((await open(page, `${url}/ideas/99`)).status()).toBe(404);
      await expect(page.getByRole("heading")).toHaveText("There is no such idea");
      await open(watcher, url);
      await open(page, url);
      await follow(page, HAMMOCK);
      await expect(page.getByRole("heading")).toHaveText(HAMMOCK);
      await follow(page, "All ideas");
      await add(page, "Free soup");
      await expect(page.getByRole("heading")).toHaveText("Sign in");
      await signIn(page, "Ada", "long enough");
      await expect(page.getByText("Hello, Ada.")).toBeVisible();
    });

    await test.step("the form validates, and another visitor sees its result", async () => {
      await add(page, "ab");
      await expect(page.getByRole("alert")).toHaveText("Write at least 3 letters.");
      await add(page, HAMMOCK);
      await expect(page.getByRole("alert")).toHaveText("Somebody has had this idea.");
      await add(page, "Free soup");
      for (const one of [page, watcher]) {
        await expect(one.getByRole("listitem")).toHaveText([`${HAMMOCK} (0)`, "Free soup (0)"]);
      }
      await expect(page.getByLabel("Your idea")).toHaveValue("");
    });

    await test.step("a vote shows before the server has it, and counts once", async () => {
      await follow(page, "Free soup");
      for (const guess of ["1", "2"]) {
        const held = new Promise<() => Promise<void>>((resolve) => {
          void page.route(/_mutation=/, (route) => resolve(() => route.continue()), { times: 1 });
        });
        await press(page, "Vote");
        await expect(page.getByRole("status")).toHaveText(guess);
        await Promise.all([page.waitForResponse(/_mutation=/), (await held)()]);
        await expect(watcher.getByRole("listitem").last()).toHaveText("Free soup (1)");
        await expect(page.getByRole("status")).toHaveText("1");
      }
    });

    await test.step("all of it works without JavaScript, and only the author may delete", async () => {
      const bob = await newVisitor({ javaScriptEnabled: false });
      await bob.goto(`${url}/ideas/1`);
      await press(bob, "Vote");
      await signIn(bob, "Ada", "not her password");
      await expect(bob.getByText("Wrong password.")).toBeVisible();
      await signIn(bob, "Bob", "also long enough");
      await expect(bob.getByRole("heading")).toHaveText(HAMMOCK);
      await follow(bob, "All ideas");
      await add(bob, "ab");
      await expect(bob.getByRole("alert")).toHaveText("Write at least 3 letters.");
      await expect(bob.getByLabel("Your idea")).toHaveValue("ab");
      await add(bob, "Longer lunches");
      await follow(bob, "Free soup");
      await press(bob, "Vote");
      await expect(page.getByRole("status")).toHaveText("2");
      await expect(bob.getByRole("button")).toHaveText(["Sign out", "Vote"]);

      await press(page, "Delete");
      for (const one of [page, watcher]) {
        await expect(one.getByRole("listitem")).toHaveText([`${HAMMOCK} (0)`, "Longer lunches (0)"]);
      }
      await press(page, "Sign out");
      await expect(page.getByRole("link", { name: "Sign in" })).toBeVisible();
    });
  },
);
