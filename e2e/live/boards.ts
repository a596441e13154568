// What the specs do with the fixture's boards.
import type { BrowserContext, Page, Request } from "@playwright/test";
import { randomUUID } from "node:crypto";
import { expect, open, recordRequests, type Server } from "../harness/index.ts";

export const fixture = new URL("./fixture", import.meta.url);

const STREAM = /__session\.data\?_live/;

/** An id that no other test uses. */
export const newId = () => randomUUID().slice(0, 8);

export const title = (page: Page) => page.getByRole("heading", { level: 1 });
export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

/** Stores values, and publishes their keys as tags unless others are given. */
export async function change({ url }: Server, values: Record<string, string>, tags = Object.keys(values)) {
  const response = await fetch(`${url}/control`, { method: "POST", body: JSON.stringify({ values, tags }) });
  expect(response.status).toBe(200);
}

/** How often any process has run a board's query. */
export async function runsOf({ url }: Server, id: string): Promise<number> {
  return (await (await fetch(`${url}/control?key=runs:${id}`)).json()).length;
}

/** Renames the open board, and waits until that is over. */
export async function rename(page: Page, text: string) {
  await page.getByLabel("Title").fill(text);
  await press(page, "Rename");
  await expect(title(page)).toHaveText(text);
  await expect(page.getByRole("status")).toHaveText("FULFILLED");
}

/** Resolves when some tab of this browser gets a stream. */
export function nextStream(context: BrowserContext) {
  return context.waitForEvent("response", (response) => STREAM.test(response.url()) && response.ok());
}

/** Opens a live page, and waits until it is being watched. */
export async function openLive(page: Page, address: string) {
  await Promise.all([nextStream(page.context()), open(page, address)]);
}

/** Gives a function that tells which tabs hold a stream. */
export function followStreams(context: BrowserContext): () => Page[] {
  const streams = new Map<Request, Page>();
  context.on("request", (request) => STREAM.test(request.url()) && streams.set(request, request.frame().page()));
  context.on("requestfinished", (request) => streams.delete(request));
  context.on("requestfailed", (request) => streams.delete(request));
  return () => [...streams.values()].filter((page) => !page.isClosed());
}

/** A list that grows with each request of the page for data. */
export const recordRefreshes = (page: Page) => recordRequests(page, /^GET .*(\.data|\/control)/);

/** Leaves time for a request that should not come. */
export const leaveTime = (page: Page) => page.waitForTimeout(400);

/** Headless Chromium shows every tab, so this tells the page otherwise. */
export function setHidden(page: Page, hidden: boolean) {
  return page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, hidden);
}

/** Headless Chromium has no back/forward cache, so this sends the events of a stay in it around `meanwhile`. */
export async function keepInCache(page: Page, meanwhile: () => Promise<void>) {
  const send = (name: string) =>
    page.evaluate((type) => dispatchEvent(new PageTransitionEvent(type, { persisted: true })), name);
  await send("pagehide");
  await meanwhile();
  await send("pageshow");
}
