import type { Page } from "@playwright/test";
import { expect, open } from "../harness/index.ts";
import { test } from "./app.ts";

const signIn = (page: Page, url: string, user: string) =>
  page.context().addCookies([{ name: "user", value: user, url }]);

for (const address of ["/", "/open/page/session", "/guarded/page/session", "/own/keeps"]) {
  test(`after a sign-out by a plain form, Back does not bring the visitor of ${address} back`, async ({
    page,
    baseURL,
    errors,
  }) => {
    errors.allow("403");
    await signIn(page, baseURL!, "ada");
    await open(page, address);
    await expect(page.getByRole("heading")).toHaveText("ada");
    await page.getByRole("button").click();
    await page.waitForURL("/?left");
    const [response] = await Promise.all([page.waitForResponse(address), page.goBack()]);
    expect(await response.text()).not.toContain('"ada"');
    await expect(page.locator("body")).toContainText(/guest|Failed/);
  });
}

test("the browser's next user gets nothing that it kept for the last one", async ({ page, baseURL }) => {
  await open(page, "/");
  const load = (address: string) => page.evaluate(async (address) => (await fetch(address)).text(), address);
  const forEverybody = await load("/open/page/nothing.data");
  for (const address of ["/open/page/session.data", "/open/page/forwarding.data", "/", "/own/keeps"]) {
    for (const user of ["alice", "bobby"]) {
      await signIn(page, baseURL!, user);
      expect((await load(address)).match(/alice|bobby/)?.[0], address).toBe(user);
    }
  }
  expect(await load("/open/page/nothing.data"), "the browser's cache is at work").toBe(forEverybody);
});
