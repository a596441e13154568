import type { App } from "./app.ts";
import type { AppSource } from "./copy.ts";
import type { Server } from "./server.ts";
import { attachOnFailure, test } from "./test.ts";

/** One way to run a fresh copy of an app. */
export type Mode = (app: App) => Promise<Server>;

/** The usual ways to run an app. */
export const modes = {
  dev: (app) => app.dev(),
  build: (app) => app.build().then(() => app.serve()),
  static: (app) => app.build().then(() => app.serveStatic()),
} satisfies Record<string, Mode>;

/** A `test` that is tied to a running app. */
export type AppTest = ReturnType<typeof testApp>;

/**
 * A `test` whose `baseURL` is the app, run in one mode. Its tests get `app` and `server`, which are kept running
 * between tests. Spec files that import the same result share them.
 */
export function testApp(source: AppSource, mode: Mode) {
  const recipe = { source, start: mode };
  return test.extend<{ app: App; server: Server }>({
    app: async ({ keptApps }, provide) => provide((await keptApps.get(recipe)).app),
    server: async ({ keptApps }, provide) => provide((await keptApps.get(recipe)).started),
    baseURL: async ({ server }, provide, testInfo) => {
      const before = server.output().length;
      await provide(server.url);
      await attachOnFailure(testInfo, server.output().slice(before));
    },
  });
}

/**
 * Gives a function that declares the same specs once for each mode: `dev` and `build`, unless others are named.
 * `npm test` runs the first that is no dev server. The others are tagged `@matrix`, as is a mode with "dev" in its name.
 *
 * @example
 * const inEachMode = eachMode({ from: new URL("./fixture", import.meta.url) });
 * inEachMode((test) => {
 *   test("greets", async ({ page }) => {
 *     await open(page, "/");
 *     await expect(page.getByRole("heading")).toHaveText("Hello");
 *   });
 * });
 */
export function eachMode(
  source: AppSource,
  chosen: Record<string, Mode> = { dev: modes.dev, build: modes.build },
): (declare: (test: AppTest, mode: string) => void) => void {
  const tests = Object.entries(chosen).map(([name, mode]) => [name, testApp(source, mode)] as const);
  const main = Object.keys(chosen).find((name) => chosen[name] !== modes.dev && !/\bdev\b/.test(name));
  return (declare) => {
    for (const [name, test] of tests)
      test.describe(name, name === main ? {} : { tag: "@matrix" }, () => declare(test, name));
  };
}
