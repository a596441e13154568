import type { Page } from "@playwright/test";
import { expect, open, recordRequests } from "../harness/index.ts";
import { inEachMode } from "./app.ts";
import { change, keepInCache, leaveTime, newId, press, recordRefreshes, rename, setHidden, title } from "./boards.ts";

async function openTab(beside: Page, address: string) {
  const tab = await beside.context().newPage();
  await open(tab, address);
  return tab;
}

const visitor = (page: Page) => page.locator("#visitor");

inEachMode((test) => {
  test("a mutation and an action reach the other tabs, and do not come back", async ({ page }) => {
    const id = newId();
    await open(page, `/still/${id}`);
    const [twin, plain] = [await openTab(page, `/still/${id}`), await openTab(page, `/plain/${id}`)];
    const refreshes = [page, twin, plain].map((tab) => recordRequests(tab, /^GET \/(still|plain).*\.data/));

    await rename(page, "Kessel");
    await expect(title(twin)).toHaveText("Kessel");
    await leaveTime(page);
    expect(refreshes.map(({ length }) => length)).toEqual([0, 1, 0]);

    await press(page, "Post");
    for (const tab of [page, twin, plain]) await expect(title(tab)).toHaveText("By action");
    await leaveTime(page);
    expect(refreshes.map(({ length }) => length)).toEqual([1, 2, 1]);
  });

  test("invalidate reaches them from any query pub", async ({ page, server }) => {
    const id = newId();
    await change(server, { [`note:${id}`]: "old" });
    await open(page, `/notes/${id}`);
    const twin = await openTab(page, `/notes/${id}`);
    for (const tab of [page, twin]) await expect(title(tab)).toHaveText("Note: old");
    const refreshes = [page, twin].map(recordRefreshes);
    await change(server, { [`note:${id}`]: "new" });
    await press(page, "Invalidate");
    for (const tab of [page, twin]) await expect(title(tab)).toHaveText("Note: new");
    await leaveTime(page);
    expect(refreshes.map(({ length }) => length)).toEqual([1, 1]);
  });

  test("a hidden tab fetches nothing until it shows", async ({ page }) => {
    const id = newId();
    await open(page, `/still/${id}`);
    const hidden = await openTab(page, `/still/${id}`);
    await setHidden(hidden, true);
    const refreshes = recordRefreshes(hidden);
    await rename(page, "First");
    await rename(page, "Second");
    await leaveTime(page);
    expect(refreshes).toEqual([]);
    await setHidden(hidden, false);
    await expect(title(hidden)).toHaveText("Second");
    expect(refreshes).toHaveLength(1);
  });

  test("a page in the back/forward cache hears nothing, and catches up", { tag: "@matrix" }, async ({ page }) => {
    const id = newId();
    await open(page, `/still/${id}`);
    const cached = await openTab(page, `/still/${id}`);
    await keepInCache(cached, async () => {
      await rename(page, "While away");
      await leaveTime(page);
      await expect(title(cached)).toHaveText("Untitled");
    });
    await expect(title(cached)).toHaveText("While away");
  });

  test("a sign-in reaches them, and a sign-out takes even a hidden one off a private page", async ({ page }) => {
    await open(page, "/");
    const twin = await openTab(page, "/");
    await press(page, "Sign in");
    await expect(visitor(twin)).toHaveText("leia");

    const hidden = await openTab(page, "/private");
    await setHidden(hidden, true);
    await press(page, "Sign out");
    await expect(title(hidden)).toHaveText("Home");
    for (const tab of [twin, hidden]) await expect(visitor(tab)).toHaveText("guest");
  });

  test("a private page goes even if its tab cannot reach the server", async ({ page, context, server, errors }) => {
    errors.allow("ERR_FAILED", "Failed to fetch");
    await context.addCookies([{ name: "user", value: "leia", url: server.url }]);
    await open(page, "/");
    const cutOff = await openTab(page, "/private");
    await cutOff.route(/\.data/, (route) => route.abort());
    await press(page, "Sign out");
    await expect(cutOff.getByRole("heading", { name: "Private" })).toBeHidden();
  });

  test("a new document tells of its visitor, and their fetchers' data goes", async ({ page, context, server }) => {
    await context.addCookies([{ name: "user", value: "leia", url: server.url }]);
    await open(page, "/");
    await press(page, "Order");
    await expect(page.locator("#receipt")).toHaveText("leia");
    await leaveTime(page);

    await context.addCookies([{ name: "user", value: "han", url: server.url }]);
    await openTab(page, "/");
    await expect(visitor(page)).toHaveText("han");
    expect(await page.locator("#receipt").textContent()).toBe("none");
  });
});
