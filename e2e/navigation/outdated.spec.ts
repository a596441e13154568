import { expect, holdRequests, open, recordRequests } from "../harness/index.ts";
import { call, control, go, heading, idle, inEachMode, press, summarize, watchHeadings } from "./app.ts";

inEachMode(
  (test) => {
    for (const [area, whileWaiting] of Object.entries({ items: "B", eager: "Loading" })) {
      test(`no page opens on what a write has outdated: /${area}`, async ({ page }) => {
        await open(page, `/${area}/1`);
        await go(page, `/${area}/1/edit`, "Editing A");
        await page.getByLabel("Name").fill("B");
        await press(page, "Save");
        await expect(heading(page)).toHaveText("B");
        const release = await holdRequests(page, /_layers/);
        await Promise.all([page.waitForRequest(/_layers/), call(page, "navigate", `/${area}/1/edit`)]);
        await expect(heading(page)).toHaveText(whileWaiting);
        release();
        await expect(page.getByLabel("Name")).toHaveValue("B");
      });

      test(`a deleted record neither flashes nor is asked for on the way out: /${area}`, async ({ page }) => {
        await open(page, `/${area}/1`);
        await go(page, `/${area}/1/edit`, "Editing A");
        await control(page);
        await press(page, "Delete");
        await expect(heading(page)).toHaveText("Home");
        expect(await control(page)).not.toContain("missing item");
        const headings = await watchHeadings(page);
        await go(page, `/${area}/1`, "Failed: 404");
        expect(await headings()).not.toContain("A");
      });

      test(`the same after invalidate, and a failed refresh shows no old data: /${area}`, async ({ page, errors }) => {
        errors.allow("status of 502");
        await open(page, `/${area}/1`);
        await go(page, "/", "Home");
        await call(page, "invalidate", "item");
        const headings = await watchHeadings(page);
        await page.route(/_layers/, (route) => route.fulfill({ status: 502 }));
        await go(page, `/${area}/1`, "Failed: 502");
        expect(await headings()).not.toContain("A");
      });
    }

    test("an outdated page stays on the screen while it refreshes", async ({ page }) => {
      await open(page, "/eager/1");
      await page.getByLabel("Draft").fill("typed");
      await control(page, "rename=B");
      const headings = await watchHeadings(page);
      await call(page, "invalidate", "item");
      await expect(heading(page)).toHaveText("B");
      expect(await headings()).not.toContain("Loading");
      await expect(page.getByLabel("Draft")).toHaveValue("typed");
    });

    test("a payload that has only aged shows at once, and refreshes behind", async ({ page }) => {
      await page.clock.install();
      await open(page, "/items/1");
      await go(page, "/", "Home");
      await control(page, "rename=B");
      await page.clock.fastForward(150_000);
      const release = await holdRequests(page, /_layers/);
      await go(page, "/items/1", "A");
      release();
      await expect(heading(page)).toHaveText("B");
    });

    test("a max-age does not let the browser answer a refresh", async ({ page }) => {
      await open(page, "/");
      await go(page, "/cached/1", "A");
      await control(page, "rename=B");
      await call(page, "invalidate", "item");
      await expect(heading(page)).toHaveText("B");
    });

    test("an action refreshes hash routes, unless it has failed or says not to", async ({ page, errors }) => {
      errors.allow("status of 400");
      await open(page, "/items/1#/tab");
      await expect(page.locator("h3")).toHaveText("a");
      await press(page, "By fetcher");
      await expect(page.locator("h3")).toHaveText("a+");
      await idle(page);
      const requests = recordRequests(page);
      await Promise.all([page.waitForResponse(/__session/), press(page, "Quietly")]);
      await go(page, "/", "Home");
      await go(page, "/items/1", "A+");
      await Promise.all([page.waitForResponse(/__session/), press(page, "Refuse")]);
      await idle(page);
      const save = ["POST /items/1.data", "GET /__session.data +session"];
      expect(summarize(requests)).toEqual([...save, ...save]);
    });

    test("a refresh that ends in a 404 takes the title with it", async ({ page }) => {
      await open(page, "/items/1");
      await expect(page).toHaveTitle("A");
      await control(page, "delete");
      await call(page, "invalidate", "item");
      await expect(heading(page)).toHaveText("Failed: 404");
      await expect(page).toHaveTitle("The app");
    });
  },
  ["React Router 8 dev"],
);
