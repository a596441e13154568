import type { BrowserContext, Page } from "@playwright/test";
import { expect, open, recordRequests, type test } from "../harness/index.ts";

/** A `test` whose `baseURL` is the running fixture. */
export type SpecTest = typeof test;

/** How the fixture is run. */
export interface Traits {
  /** The basename. */
  base?: string;
  /** Whether the HTML holds the page. In SPA mode it does not. */
  rendered?: boolean;
  /** Whether a server answers for pages, with their status. */
  live?: boolean;
}

export const heading = (page: Page) => page.getByRole("heading");
export const follow = (page: Page, name: string) => page.getByRole("link", { name }).click();
export const press = (page: Page, name: string) => page.getByRole("button", { name }).click();

/** Gives a browser the cookie of a user. "root" is an admin, and any other name a member. */
export function signIn(context: BrowserContext, value: string): Promise<void> {
  return context.addCookies([{ name: "user", value, domain: "127.0.0.1", path: "/" }]);
}

/** What must hold in every rendering mode and on every server. */
export function coreSpecs(test: SpecTest, { base = "", rendered = true, live = true }: Traits = {}): void {
  test("a page gets its data once, and a click to a cached page makes no request", async ({ page, errors }) => {
    const requests = recordRequests(page, /\/people\/\d\.data|\/api\/people/);
    const response = await open(page, `${base}/people/1`);
    expect((await response.text()).includes("<h1>Luke</h1>")).toBe(rendered);
    await expect(heading(page)).toHaveText("Luke");
    await expect(page).toHaveTitle("Luke");
    expect(requests.splice(0)).toEqual(rendered ? [] : ["GET /api/people/1"]);

    await follow(page, "Person 2");
    await expect(heading(page)).toHaveText("Leia");
    await expect(page).toHaveURL(`${base}/people/2`);
    expect(requests.splice(0)).toEqual([`GET ${live ? base : ""}/api/people/2`]);

    const all = recordRequests(page);
    await follow(page, "Person 1");
    await expect(heading(page)).toHaveText("Luke");
    expect(all).toEqual([]);

    errors.allow("status of 404");
    await follow(page, "Person 9");
    await expect(heading(page)).toHaveText("Failed: 404");
  });

  test("a private page sends a guest to sign in, comes back, and leaves on sign-out", async ({ page }) => {
    await open(page, `${base}/admin/report`);
    await expect(page).toHaveURL(`${base}/login?returnTo=%2Fadmin%2Freport`);
    await press(page, "Sign in");
    await expect(heading(page)).toHaveText("Report for root");
    await open(page, `${base}/admin/report`);
    await expect(heading(page)).toHaveText("Report for root");
    await press(page, "Sign out");
    await expect(heading(page)).toHaveText("Who are you?");
    await follow(page, "Home");
    await expect(heading(page)).toHaveText("Welcome");
    await follow(page, "Report");
    await expect(page).toHaveURL(`${base}/login?returnTo=%2Fadmin%2Freport`);
  });

  test("a page shows the real visitor, and its private parts only after hydration", async ({ page, context }) => {
    await signIn(context, "leia");
    const html = await (await open(page, `${base}/`)).text();
    expect(html).not.toMatch(/Phone 555|Window of/);
    if (rendered) expect(html).toContain("<p>No phone yet</p><p>No width yet</p>");
    await expect(page.locator("main p")).toHaveText(["Phone 555-0100", "Window of 1280"]);
    await expect(page.locator("#visitor")).toHaveText("leia");
  });

  test("a clientOnly page may touch window, and is not in the HTML", async ({ page }) => {
    const html = await (await open(page, `${base}/canvas`)).text();
    expect(html).not.toContain("Drawing");
    if (rendered) expect(html).toContain("Blank canvas");
    await expect(heading(page)).toHaveText("Drawing over http:");
    await expect(page).toHaveTitle("Drawing board");
  });

  test("Dates, Maps, Sets and BigInts survive, and markup stays text", async ({ page }) => {
    await open(page, `${base}/values`);
    await expect(heading(page)).toHaveText(
      "1977 1 18446744073709551617 </script><script>window.escaped = true</script><!--",
    );
    expect(await page.evaluate(() => "escaped" in window)).toBe(false);
  });

  test("the root knows the visitor on an address that matches no route", async ({ page, context, errors }) => {
    errors.allow("status of 404", "No route matches");
    // React Router hydrates its error page over the HTML of its loading page, in any app without a server.
    if (!live) errors.allow("React error #418");
    await signIn(context, "leia");
    const response = await open(page, `${base}/nowhere`);
    if (live) expect(response.status()).toBe(404);
    await expect(heading(page)).toHaveText("Root: 404");
    await expect(page.locator("#visitor")).toHaveText("leia");
  });
}
