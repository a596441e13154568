import type { BrowserContext, Page } from "@playwright/test";
import { type AppSource, type AppTest, expect, modes, replace, testApp } from "../harness/index.ts";

const from = new URL("./fixture", import.meta.url);
const withState = (root: string): string => `import "./state.ts";\n${root}`;
const withoutServerLines = (text: string): string => text.replace(/^.*\/\/ server\n/gm, "");
const served: AppSource = { from, files: { "app/root.tsx": withState } };

function withoutServer(config: string): AppSource {
  const files = {
    ...served.files,
    "react-router.config.ts": replace("presets:", `${config}, presets:`),
    "app/routes.ts": withoutServerLines,
    "app/state.ts": withoutServerLines,
  };
  return { from, files };
}

const apps = {
  build: testApp(served, modes.build),
  dev: testApp(served, modes.dev),
  SPA: testApp(withoutServer("ssr: false"), modes.static),
  prerendered: testApp(withoutServer('ssr: false, prerender: ["/"]'), modes.static),
};

/** Declares specs for some of the ways to run the fixture. All but the build are tagged `@matrix`. */
export function inModes(names: (keyof typeof apps)[], declare: (test: AppTest) => void): void {
  for (const name of names) {
    const test = apps[name];
    test.describe(name, name === "build" ? {} : { tag: "@matrix" }, () => {
      test.beforeEach(({ context }) => answerApi(context, "first"));
      declare(test);
    });
  }
}

/** From now on the API gives this text, or with null never answers. */
export async function answerApi(context: BrowserContext, body: string | null): Promise<void> {
  await context.route("**/api/*", (route) => (body === null ? undefined : route.fulfill({ body })));
}

/** Changes the cookie, and tells no tab. */
export async function setUser(context: BrowserContext, id: string): Promise<void> {
  await context.addCookies([{ name: "user", value: id, domain: "127.0.0.1", path: "/" }]);
}

/** Gives a function that lists each text which the page's body has had, in the present document. */
export async function recordTexts(page: Page): Promise<() => Promise<string[]>> {
  await page.addInitScript(`
    window.texts = [];
    new MutationObserver(() => texts.push([...document.querySelectorAll("p, h1, button")].map((one) => one.textContent).join(" ")))
      .observe(document, { subtree: true, childList: true, characterData: true });
  `);
  return () => page.evaluate("texts");
}

/** All that the browser has stored for the app, as text. */
export async function stored(page: Page): Promise<string> {
  const { origins } = await page.context().storageState({ indexedDB: true });
  return JSON.stringify(origins) + (await page.evaluate("JSON.stringify(sessionStorage)"));
}

/** Waits until the browser has stored a text. */
export async function expectStored(page: Page, text: string): Promise<void> {
  await expect.poll(() => stored(page), { intervals: [50] }).toContain(text);
}
