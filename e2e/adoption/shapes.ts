import type { Page } from "@playwright/test";
import { type App, type AppSource, expect, open, type Server, test } from "../harness/index.ts";
import { from as smallApp } from "../setup/source.ts";

/** How long an install may take when npm has nothing cached. */
export const INSTALL_TIMEOUT = 600_000;

const folder = (name: string) => new URL(`./${name}`, import.meta.url);

/** A tsconfig of project references, as React Router's custom-server and Cloudflare templates have. */
export const composite = folder("composite");

/** The small app in the shape of a template, with a composite tsconfig. */
export function shaped(name: string, packages: Record<string, string>): AppSource {
  return { from: [smallApp, composite, folder(name)], packages };
}

/** A `test` whose `app` is installed once. Each test starts what it needs, and leaves the files as they were. */
export function testInstalled(source: AppSource, prepare: (app: App) => Promise<void> = async () => {}) {
  const recipe = { source, start: prepare };
  return test.extend<{ app: App }>({
    app: [async ({ keptApps }, provide) => provide((await keptApps.get(recipe)).app), { timeout: INSTALL_TIMEOUT }],
  });
}

/** Runs what the templates' `typecheck` script does. */
export async function expectTypesToPass(app: App): Promise<void> {
  expect(await app.run(["react-router", "typegen"])).toMatchObject({ code: 0 });
  expect(await app.run(["tsc", "-b"])).toMatchObject({ code: 0, output: "" });
}

/** Drives the small app through a link, an in-process fetch, a guard and a `.server` query, and stops its server. */
export async function expectAppToWork(page: Page, server: Server): Promise<void> {
  const heading = page.getByRole("heading");
  try {
    expect(await (await open(page, server.url)).text()).toContain('href="/people/2"');
    await page.getByRole("link", { name: "Second person" }).click();
    await expect(heading).toHaveText("Luke");
    expect(await (await open(page, `${server.url}/people/1`)).text()).toContain("<h1>Leia</h1>");
    await open(page, `${server.url}/admin/users`);
    await expect(heading).toHaveText("Home");
    await page.context().addCookies([{ name: "role", value: "admin", url: server.url }]);
    await open(page, server.url);
    await page.getByRole("link", { name: "Users" }).click();
    await expect(heading).toHaveText("Leia and Luke");
    await page.goto("about:blank");
  } catch (error) {
    await test.info().attach("server output", { body: server.output() });
    throw error;
  } finally {
    await server.stop();
  }
}
