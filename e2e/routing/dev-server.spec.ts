import { expect, modes, open, testApp } from "../harness/index.ts";

const test = testApp({ from: new URL("./fixture", import.meta.url) }, modes.dev);

test.describe("dev", { tag: "@matrix" }, () => {
  // React names a mismatched attribute only in dev.
  test("menus, links and nested hash routes hydrate without a warning", async ({ page }) => {
    await open(page, "/tabs/2#/tab/one/rows/3");
    await expect(page.locator("h3")).toHaveText('{"tab":"one","row":"3"}');
  });

  test("hot updates reach a page, its query and a hash route's query, and keep the state", async ({ page, app }) => {
    await open(page, "/list");
    await page.getByRole("textbox").fill("kept");
    await app.edit("app/pages/list.tsx", "`Page ", "`Sheet ");
    await expect(page.getByRole("heading")).toHaveText("Sheet 1");
    await app.edit("app/queries.ts", "{ ...search,", "{ ...search, edited: true,");
    await expect(page.locator("pre")).toContainText('"edited":true');
    await expect(page.getByRole("textbox")).toHaveValue("kept");
    await open(page, "/tabs/1#/tab/one");
    await expect(page.locator("h2")).toHaveText("tab one of 1");
    await app.edit("app/queries.ts", "`tab ${tab} of", "`tab ${tab} in");
    await expect(page.locator("h2")).toHaveText("tab one in 1");
  });
});
