import type { APIRequestContext, Page } from "@playwright/test";
import { type AppTest, expect, modes, replace, testApp } from "../harness/index.ts";

const from = new URL("./fixture", import.meta.url);
const setup = (hasServer: boolean): string =>
  `export const hasServer = ${hasServer};\nexport const session = "./auth.ts#getSession";\n`;
const spa = { "app/setup.ts": setup(false), "react-router.config.ts": replace("{ presets", "{ ssr: false, presets") };

/** The production build, whose session is in a `.server` file. */
export const built = testApp({ from }, modes.build);

const apps = {
  "build, .server session": built,
  "build, session on both sides": testApp({ from, files: { "app/setup.ts": setup(true) } }, modes.build),
  "dev, session on both sides": testApp({ from, files: { "app/setup.ts": setup(true) } }, modes.dev),
  SPA: testApp({ from, files: spa }, modes.static),
};

/** Declares the same specs for each way to run the app. */
export function inEachApp(declare: (test: AppTest, hasServer: boolean) => void): void {
  for (const [name, test] of Object.entries(apps)) {
    test.describe(name, test === built ? {} : { tag: "@matrix" }, () => declare(test, name !== "SPA"));
  }
}

/** Takes the server's record of what has run. */
export async function ranOnServer(request: APIRequestContext): Promise<string[]> {
  return (await request.get("/api/ran")).json();
}

/** Takes the page's record of what has run. */
export function ranInBrowser(page: Page): Promise<string[]> {
  return page.evaluate(() => Reflect.get(window, "ran")?.splice(0) ?? []);
}

/** Leaves the session function out of a record: it runs for everyone. */
export function protectedOf(ran: string[]): string[] {
  return ran.filter((line) => !line.endsWith(" session"));
}

/** Changes the cookie behind the app's back, as another tab would. */
export async function become(page: Page, user = ""): Promise<void> {
  await page.context().addCookies([{ name: "user", value: user, domain: "127.0.0.1", path: "/" }]);
}

/** Waits until the router has nothing under way. */
export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(() => {
    const { navigation, fetchers, revalidation } = Reflect.get(window, "__reactRouterDataRouter").state;
    return revalidation === "idle" && [navigation, ...fetchers.values()].every(({ state }) => state === "idle");
  });
}

/** Types a target, if one is given, and clicks one of the shell's controls. */
export async function press(page: Page, name: string, target?: string): Promise<void> {
  if (target) await page.getByRole("textbox").fill(target);
  await page.getByText(name, { exact: true }).dispatchEvent("click");
}

/** Follows a link to an address, and waits for whatever comes of it. */
export async function go(page: Page, address: string): Promise<void> {
  await press(page, "Go", address);
  await settled(page);
}

/** Checks the page's text and its address, which is compared decoded. */
export async function expectPage(page: Page, text: string, address: string): Promise<void> {
  await expect(page.locator("main")).toHaveText(text);
  await expect.poll(() => decodeURIComponent(page.url().replace(/^http:\/\/[^/]+/, ""))).toBe(address);
}

/** Gives a function that takes each text that a page or a layout has shown, however briefly. Call it before `open`. */
export async function watchTexts(page: Page): Promise<() => Promise<string[]>> {
  await page.addInitScript(() => {
    const texts = new Set();
    Reflect.set(window, "texts", texts);
    const look = (): void => document.querySelectorAll("main, h2, output").forEach((at) => texts.add(at.textContent));
    new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
  });
  return () =>
    page.evaluate(() => {
      const texts: Set<string> = Reflect.get(window, "texts");
      const taken = [...texts].filter(Boolean);
      texts.clear();
      return taken;
    });
}
