import { expectPage, go, press } from "../guards/apps.ts";
import { expect, holdRequests, open, recordRequests } from "../harness/index.ts";
import { inEachMode, takeRan } from "./apps.ts";

inEachMode((test, mode) => {
  test.beforeEach(({ request }) => request.post("/api/reset"));

  const tryOut = async (page, name, text) => {
    await press(page, name);
    await expect(page.locator("article")).toHaveText(text);
  };

  test("thirty hooks are one request, and the page opens on their entries", async ({ page }) => {
    await open(page, "/lab");
    const requests = recordRequests(page);
    await tryOut(page, "Thirty", Array.from({ length: 30 }, (_, id) => `port ${id}`).join(""));
    await go(page, "/open/29");
    await expectPage(page, "port 29", "/open/29");
    expect(requests).toHaveLength(1);
  });

  test("a call without an argument, or without the search's defaults, reads the page's entry", async ({ page }) => {
    await open(page, "/lab/list");
    await takeRan(page);
    await tryOut(page, "Shared", "1, fair winds, IDLE");
    await tryOut(page, "Defaults", Array(3).fill("page 1 by name").join(", "));
    expect(await takeRan(page)).toEqual([]);
  });

  test("the server fills in the defaults where the page is not open, and a data route has no page", async ({
    page,
  }) => {
    await open(page, "/lab");
    await tryOut(page, "Defaults", Array(3).fill("page 1 by name").join(", "));
    await tryOut(page, "Suggest", "oslo,osaka");
  });

  for (const moment of ["has come", "is on its way"]) {
    test(`a page never shows what a transforming schema made of the same argument, which ${moment}`, async ({
      page,
    }) => {
      await open(page, "/lab");
      const release = await holdRequests(page, /_layers/);
      await Promise.all([page.waitForRequest(/_layers/), press(page, "Shifted")]);
      if (moment === "has come") {
        release();
        await expect(page.locator("article")).toHaveText("rows from 0");
      }
      await Promise.all([page.waitForRequest(/page%3D2/), press(page, "Go", "/lab/shifted?page=2")]);
      release();
      await page.waitForURL(/page=2/);
      expect(await page.locator("main").textContent()).toBe("rows from 1");
    });
  }

  test("queries that run in the browser come with the call, that of a clientOnly route too", async ({ page }) => {
    await open(page, "/lab");
    await takeRan(page);
    await tryOut(page, "Browser", "flag no, wind over http:");
    await go(page, "/lab/flags/no");
    await expectPage(page, "flag no", "/lab/flags/no");
    expect(await takeRan(page)).toEqual(["browser flag no"]);
  });

  test("a paged query adds pages by a cursor that stays a Date, and refreshes them all", async ({ page }) => {
    await open(page, "/lab");
    await tryOut(page, "Feed", "days 1 and more");
    await press(page, "days 1 and more");
    await press(page, "days 1,2 and more");
    await expect(page.locator("article")).toHaveText("days 1,2,3");
    await takeRan(page);
    await press(page, "Add 2");
    const ran: string[] = [];
    await expect.poll(async () => (ran.push(...(await takeRan(page))), ran.join().match(/feed/g)?.length)).toBe(3);
    await expect(page.locator("article")).toHaveText("days 1,2,3");
  });

  test("an optimistic edit shows in usePageData at once, and rolls back", async ({ page, errors }) => {
    errors.allow("status of 400");
    await open(page, "/lab");
    const release = await holdRequests(page, /_mutation/);
    await press(page, "Add 9");
    await expect(page.locator("h2")).toHaveText("10 fair winds");
    release();
    await expect(page.locator("h2")).toHaveText("1 fair winds");
    await Promise.all([page.waitForResponse(/_mutation/), press(page, "Add 2")]);
    await expect(page.locator("h2")).toHaveText("3 fair winds");
  });

  if (mode === "build") {
    test("no code of a .server file is in the client build", async ({ app }) => {
      const client = Object.values(await app.readAll("build/client")).join();
      expect(client).toContain("fair winds");
      expect(client).not.toMatch(/ledger is down|secret voyage|osaka/);
    });

    test("the app has no type error, and each mistake in types.ts is one", async ({ app }) => {
      await app.run(["react-router", "typegen"]);
      expect(await app.run(["tsc", "--pretty", "false"])).toMatchObject({ code: 0, output: "" });
    });
  }

  if (mode === "dev") {
    test("an edited query refreshes its hooks, though its route has never loaded", async ({ page, app }) => {
      await open(page, "/lab");
      await tryOut(page, "Browser", "flag no, wind over http:");
      await app.edit("app/lab/wind.ts", "wind over", "gale over");
      await expect(page.locator("article")).toHaveText("flag no, gale over http:");
      await app.edit("app/lab/wind.ts", "gale over", "calm over");
      await expect(page.locator("article")).toHaveText("flag no, calm over http:");
      await tryOut(page, "Suggest", "oslo,osaka");
      await app.edit("app/lab/ports.server.ts", '"riga"', '"ostia"');
      await expect(page.locator("article")).toHaveText("oslo,osaka,ostia");
    });
  }
});
