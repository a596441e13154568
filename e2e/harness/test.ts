import { test as base, expect, type BrowserContext, type BrowserContextOptions } from "@playwright/test";
import type { Page, TestInfo } from "@playwright/test";
import { createApp, type App } from "./app.ts";
import type { AppSource } from "./copy.ts";
import { keepApps, type KeptApps } from "./kept-apps.ts";

/** What the browser complained of during a test: console errors, page errors and hydration warnings. */
export interface BrowserErrors {
  /** Each one so far. A failed request reads "Failed to load resource: … status of 404 (Not Found) (address)". */
  seen: string[];
  /** Names errors that this test causes on purpose, by a part of their text. Any other fails the test. */
  allow(...patterns: (string | RegExp)[]): void;
  /** Listens to a context that the test made itself. */
  watch(context: BrowserContext): void;
}

interface Fixtures {
  errors: BrowserErrors;
  /** Copies an app for this test alone. Its servers are stopped and it is removed afterwards. */
  createApp(source: AppSource): Promise<App>;
  /** A page with cookies of its own, such as a second user or `{ javaScriptEnabled: false }`. */
  newVisitor(options?: BrowserContextOptions): Promise<Page>;
}

/** Playwright's `test`, which also fails on each error in the browser that `errors.allow` did not name. */
export const test = base.extend<Fixtures, { keptApps: KeptApps }>({
  keptApps: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, provide) => {
      const apps = keepApps();
      await provide(apps);
      await apps.dispose();
    },
    { scope: "worker" },
  ],

  // eslint-disable-next-line no-empty-pattern -- As above.
  errors: async ({}, provide) => {
    const seen: string[] = [];
    const allowed: (string | RegExp)[] = [];
    await provide({
      seen,
      allow: (...patterns) => void allowed.push(...patterns),
      watch: (context) => collectErrors(context, seen),
    });
    const isAllowed = (text: string): boolean =>
      allowed.some((pattern) => (typeof pattern === "string" ? text.includes(pattern) : text.search(pattern) >= 0));
    const unexpected = seen.filter((text) => !isAllowed(text));
    expect(unexpected, "errors in the browser").toEqual([]);
  },

  context: async ({ context, errors }, provide) => {
    errors.watch(context);
    await provide(context);
  },

  newVisitor: async ({ browser, baseURL, errors }, provide) => {
    const contexts: BrowserContext[] = [];
    await provide(async (options) => {
      const context = await browser.newContext({ baseURL, ...options });
      contexts.push(context);
      errors.watch(context);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },

  // eslint-disable-next-line no-empty-pattern -- As above.
  createApp: async ({}, provide, testInfo) => {
    const apps: App[] = [];
    await provide(async (source) => {
      const app = await createApp(source);
      apps.push(app);
      return app;
    });
    for (const app of apps) {
      await attachOnFailure(testInfo, app.output());
      await app.dispose();
    }
  },
});

/** Shows a server's output in the report of a test that failed. */
export async function attachOnFailure(testInfo: TestInfo, output: string): Promise<void> {
  if (output && testInfo.status !== testInfo.expectedStatus) await testInfo.attach("server output", { body: output });
}

function collectErrors(context: BrowserContext, seen: string[]): void {
  context.on("weberror", (report) => seen.push(report.error().stack || String(report.error())));
  context.on("console", (message) => {
    const text = message.text();
    const { url } = message.location();
    // Chromium asks for this by itself, and a fixture need not have one.
    if (url.endsWith("/favicon.ico")) return;
    const isHydrationWarning = message.type() === "warning" && /hydrat/i.test(text);
    if (message.type() === "error" || isHydrationWarning) seen.push(`${text} (${url})`);
  });
}
