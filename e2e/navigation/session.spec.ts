import { expect, open } from "../harness/index.ts";
import { call, go, heading, idle, inEachMode, press, setCookie } from "./app.ts";

const visitor = (page) => page.locator("#visitor");

inEachMode(
  (test) => {
    test.beforeEach(({ page }) => setCookie(page, "user", "ada"));

    test("a session that cannot be had is no sign-out, and is asked for again", async ({ page, errors }) => {
      errors.allow("status of 502");
      await open(page, "/team/atlas/1");
      await page.getByLabel("Draft").fill("typed");
      await page.route(/session/, (route) => route.fulfill({ status: 502 }), { times: 1 });
      const askedAgain = page.waitForResponse((response) => /__session/.test(response.url()) && response.ok());
      await call(page, "refreshSession");
      await askedAgain;
      await expect(visitor(page)).toHaveText("ada member 0");
      await expect(page.getByLabel("Draft")).toHaveValue("typed");
    });

    test("nor is it after an action, and a later answer still counts", async ({ page, errors }) => {
      errors.allow("status of 502");
      await open(page, "/team/atlas/1");
      await page.getByLabel("Draft").fill("typed");
      await page.route(/_layers/, (route) => route.fulfill({ status: 502 }), { times: 1 });
      await press(page, "Touch");
      await expect(heading(page)).toHaveText("A+");
      await expect(page.getByLabel("Draft")).toHaveValue("typed");
      await page.route(/_layers/, (route) => route.fulfill({ status: 502 }), { times: 1 });
      await press(page, "Sign out");
      await expect(heading(page)).toHaveText("Sign in");
      await expect(visitor(page)).toHaveText("guest");
    });

    test("root middleware that adds a language prefix does not send the session astray", async ({ page }) => {
      await setCookie(page, "lang", "en");
      await open(page, "/en/1");
      await setCookie(page, "user", "bob");
      await call(page, "refreshSession");
      await expect(visitor(page)).toHaveText("bob member 0");
      await press(page, "Touch");
      await expect(heading(page)).toHaveText("A+");
      await expect(page).toHaveURL("/en/1");
      expect(await (await page.request.get("/__session.data")).text()).toContain('"bob"');
    });

    test("a query whose resource refuses an expired session leads to the fallback", async ({ page, errors }) => {
      errors.allow("status of 401");
      await open(page, "/");
      await setCookie(page, "user", "");
      await go(page, "/ledger?year=1", "Sign in");
      await expect(page).toHaveURL(`/login?returnTo=${encodeURIComponent("/ledger?year=1")}`);
      await expect(visitor(page)).toHaveText("guest");
      await open(page, "/ledger");
      await expect(page).toHaveURL("/login?returnTo=%2Fledger");
      await press(page, "As Ada");
      await expect(heading(page)).toHaveText("the figures");
    });

    test("a fallback by name inherits the params of the refused address", async ({ page }) => {
      await setCookie(page, "user", "");
      await open(page, "/in/fr/secret");
      await expect(page).toHaveURL("/in/fr/login?returnTo=%2Fin%2Ffr%2Fsecret");
      await call(page, "navigate", "/in/de/secret");
      await expect(page).toHaveURL("/in/de/login?returnTo=%2Fin%2Fde%2Fsecret");
    });

    test("a page that comes back from the back/forward cache is hidden until its visitor is known", async ({
      page,
    }) => {
      const fire = (type) =>
        page.evaluate((type) => dispatchEvent(new PageTransitionEvent(type, { persisted: true })), type);
      await open(page, "/team/atlas/1");
      await idle(page);
      await fire("pagehide");
      await expect(heading(page)).toBeHidden();
      await setCookie(page, "user", "");
      await fire("pageshow");
      await expect(heading(page)).toBeVisible();
      await expect(heading(page)).toHaveText("Sign in");
    });
  },
  ["dev", "React Router 8 dev"],
);
