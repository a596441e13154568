import type { Page } from "@playwright/test";
import { type AppTest, eachMode, expect, modes } from "../harness/index.ts";
import { moveToRouter8 } from "../modes/variants.ts";

const from = new URL("./fixture", import.meta.url);
const onRouter8 = (mode) => (app) => moveToRouter8(app).then(() => mode(app));
const usual = { build: modes.build, dev: modes.dev, "React Router 8": onRouter8(modes.build) };
const inModes = eachMode({ from }, { ...usual, "React Router 8 dev": onRouter8(modes.dev) });

/** Declares specs for a build and for dev, on React Router 7 and 8. `skip` names modes in which they cannot differ. */
export function inEachMode(declare: (test: AppTest, mode: string) => void, skip: string[] = []): void {
  inModes((test, mode) => {
    if (skip.includes(mode)) return;
    test.beforeEach(({ request }) => request.get("/control?reset").then(() => {}));
    declare(test, mode);
  });
}

/** Tells the server to do something, and takes its record of what has run. */
export async function control(page: Page, command = ""): Promise<string[]> {
  return (await (await page.request.get(`/control?${command}`)).json()).sort();
}

export function setCookie(page: Page, name: string, value: string): Promise<void> {
  return page.context().addCookies([{ name, value, domain: "127.0.0.1", path: "/" }]);
}

/** Waits until the router has nothing under way. */
export async function idle(page: Page): Promise<void> {
  await page.waitForFunction(() => {
    const router = Reflect.get(window, "__reactRouterDataRouter");
    if (!router) return false;
    const { navigation, fetchers, revalidation } = router.state;
    return revalidation === "idle" && [navigation, ...fetchers.values()].every(({ state }) => state === "idle");
  });
}

/** Calls one of the functions that the shell has put on `window`, and does not wait for what it starts. */
export async function call(page: Page, name: string, ...args: unknown[]): Promise<void> {
  await page.waitForFunction((name) => name in window, name);
  await page.evaluate(({ name, args }) => void Reflect.get(window, name)(...args)?.catch?.(() => {}), { name, args });
}

/** Navigates, and waits for the page's heading. */
export async function go(page: Page, address: string, text: string): Promise<void> {
  await call(page, "navigate", address);
  await expect(heading(page)).toHaveText(text);
  await idle(page);
}

export const heading = (page: Page) => page.locator("main h1");
export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

/** Requests as "GET /path", followed for a batch by the names of its calls and by "+session" if it asks for that. */
export function summarize(requests: string[]): string[] {
  return requests.map((line) => {
    const [start, search] = line.split("?");
    const { calls = [], session } = JSON.parse(new URLSearchParams(search).get("_layers") ?? "{}");
    return [start, ...calls.map(({ name }) => name).sort(), ...(session ? ["+session"] : [])].join(" ");
  });
}

/** Gives a function that takes each heading that has shown from now on, however briefly. */
export async function watchHeadings(page: Page): Promise<() => Promise<string[]>> {
  await page.evaluate(() => {
    const seen = new Set();
    Reflect.set(window, "headings", seen);
    const look = () => document.querySelectorAll("h1").forEach((one) => seen.add(one.textContent));
    new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
  });
  return () => page.evaluate(() => [...Reflect.get(window, "headings")]);
}
