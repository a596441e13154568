import { expect, open, recordRequests } from "../harness/index.ts";
import { call, control, go, heading, inEachMode } from "./app.ts";

const scrollOf = (page) => page.evaluate(() => Math.round(scrollY));
const endIsAtTop = (page) =>
  page.evaluate(() => Math.abs(Math.round(document.getElementById("end")!.getBoundingClientRect().top)));

inEachMode(
  (test) => {
    const redirects = {
      "/go/push": { back: "Other" },
      "/go/returned": { back: "Other" },
      "/go/no-content": { back: "Other" },
      "/go-here": { back: "Other" },
      "/go/replace": { back: "Home" },
      "/go/document": { reloads: true },
      "/go-late/push": { back: "Other" },
      "/go-late/document": { reloads: true },
    };
    for (const [address, { back, reloads = false }] of Object.entries<{ back?: string; reloads?: boolean }>(
      redirects,
    )) {
      test(`a query's redirect keeps its meaning: ${address}`, async ({ page }) => {
        await open(page, "/");
        await go(page, "/items/2", "Other");
        const documents = recordRequests(page, /^GET \/items\/1$/);
        await call(page, "navigate", address);
        await expect(heading(page)).toHaveText("A");
        expect(documents).toHaveLength(Number(reloads));
        if (!back) return;
        await page.goBack();
        await expect(heading(page)).toHaveText(back);
      });
    }

    test("a returned redirect is one in a document too", async ({ request }) => {
      for (const address of ["/go/returned", "/go-here"]) {
        expect((await request.get(address, { maxRedirects: 0 })).headers().location).toBe("/items/1");
      }
    });

    test("a server around the app can redirect a batch with a 204", async ({ page }) => {
      await open(page, "/");
      await page.route(/items\/2\.data/, (route) =>
        route.fulfill({ status: 204, headers: { "X-Remix-Redirect": "/items/1" } }),
      );
      await go(page, "/items/2", "A");
    });

    test("a prerendered page reads its search, and gets fresh data for it", async ({ page }) => {
      await control(page, "rename=B");
      await open(page, "/list?page=3");
      await expect(heading(page)).toHaveText("page 3 with B");
    });

    test("a page with pending scrolls to its anchor, and Back restores its position", async ({ page }) => {
      await open(page, "/");
      await control(page, "hold");
      await go(page, "/long#end", "Loading");
      await control(page, "release");
      await expect(heading(page)).toHaveText("Long");
      await expect.poll(() => endIsAtTop(page)).toBe(0);
      await page.evaluate(() => scrollTo(0, 1234));
      await go(page, "/", "Home");
      await control(page, "hold");
      await page.goBack();
      await expect(heading(page)).toHaveText("Loading");
      await control(page, "release");
      await expect.poll(() => scrollOf(page)).toBe(1234);
    });

    test("so does a clientOnly page, in a document", async ({ page }) => {
      await open(page, "/long-client#end");
      await expect(heading(page)).toHaveText("Long");
      await expect.poll(() => endIsAtTop(page)).toBe(0);
      await page.evaluate(() => scrollTo(0, 1234));
      await open(page, "/");
      await page.goBack();
      await expect(heading(page)).toHaveText("Long");
      await expect.poll(() => scrollOf(page)).toBe(1234);
    });
  },
  ["dev", "React Router 8 dev"],
);
