import { expect, holdRequests, open, recordRequests } from "../harness/index.ts";
import { call, control, go, heading, idle, inEachMode, press, setCookie, summarize } from "./app.ts";

const CODE = /\/assets\/|\.tsx?(\?|$)/;
const ALL_FOUR = "GET /team/atlas/1.data project task team.motto team.size";
const batch = (calls: object[]) => `/_root.data?_layers=${encodeURIComponent(JSON.stringify({ calls }))}`;

inEachMode((test, mode) => {
  test.beforeEach(({ page }) => setCookie(page, "user", "ada"));

  for (const way of ["NamedLink", "Link", "navigate()"]) {
    test(`${way}: four queries on three routes are one request, which waits for no code`, async ({ page }) => {
      // Nor does it wait for React Router to discover the route.
      const discover = way === "navigate()" && (await holdRequests(page, /__manifest/));
      await open(page, "/");
      await control(page);
      const requests = recordRequests(page);
      const release = await holdRequests(page, CODE);
      const answered = page.waitForResponse(/_layers/);
      if (discover) await call(page, "navigate", "/team/atlas/1");
      else await page.getByRole("link", { name: way, exact: true }).click();
      expect((await answered).headers()["x-team"]).toBe("seen");
      if (discover) discover();
      release();
      await expect(heading(page)).toHaveText("A");
      expect(summarize(requests)).toEqual([ALL_FOUR]);
      expect(await control(page)).toEqual(["item", "motto", "project", "session", "size", "team middleware"]);
    });
  }

  test("only what the cache lacks is asked for, and a cached page asks for nothing", async ({ page }) => {
    await open(page, "/team/atlas/1");
    const requests = recordRequests(page);
    await go(page, "/team/atlas/2", "Other");
    await go(page, "/", "Home");
    await go(page, "/team/atlas/1?unknown=1", "A");
    await go(page, "/team/atlas/2?page=1", "Other");
    expect(summarize(requests)).toEqual(["GET /team/atlas/2.data task"]);
  });

  test("a prefetch is the same one request, and leaves none for the click", async ({ page }) => {
    await open(page, "/");
    const requests = recordRequests(page);
    const link = page.getByRole("link", { name: "Prefetching" });
    await Promise.all([page.waitForResponse(/_layers/), link.hover()]);
    await link.click();
    await expect(heading(page)).toHaveText("A");
    expect(summarize(requests)).toEqual([ALL_FOUR]);
  });

  if (!mode.includes("dev")) {
    test("all code of a page is asked for at once, so a browser query waits for it once", async ({ page }) => {
      await Promise.all([page.waitForResponse(/__manifest/), open(page, "/")]);
      const code = recordRequests(page, /\/assets\//);
      const release = await holdRequests(page, CODE);
      await Promise.all([page.waitForResponse(/_layers/), page.getByRole("link", { name: "Report" }).click()]);
      const atOnce = [...code];
      release();
      await expect(heading(page)).toHaveText("the figures");
      expect(atOnce.length).toBeGreaterThan(2);
      expect(code).toEqual(atOnce);
    });
  }

  for (const button of ["Touch", "By fetcher"]) {
    test(`an action is two requests, with the session in the second: ${button}`, async ({ page }) => {
      await open(page, "/team/atlas/1");
      const requests = recordRequests(page);
      await press(page, button);
      await expect(heading(page)).toHaveText("A+");
      await idle(page);
      expect(summarize(requests)).toEqual(["POST /team/atlas/1.data", `${ALL_FOUR} +session`]);
    });
  }

  test("a sign-in and the private page after it are two requests", async ({ page }) => {
    await setCookie(page, "user", "");
    await open(page, "/team/atlas/1");
    const requests = recordRequests(page);
    await press(page, "As Ada");
    await expect(heading(page)).toHaveText("A");
    await idle(page);
    expect(summarize(requests)).toEqual(["POST /login.data", `${ALL_FOUR} +session`]);
  });

  test("after a plain route's action, the session comes with that route's own loader", async ({ page }) => {
    await open(page, "/open-plain");
    const requests = recordRequests(page);
    await setCookie(page, "user", "bob");
    await press(page, "Touch");
    await expect(heading(page)).toHaveText("plain A+");
    await expect(page.locator("#visitor")).toHaveText("bob member 0");
    await idle(page);
    expect(summarize(requests)).toEqual(["POST /open-plain.data", "GET /open-plain.data"]);
  });

  test("a plain loader behind a guard does not wait for the session", async ({ page }) => {
    await setCookie(page, "user", "");
    await open(page, "/team/plain");
    const release = await holdRequests(page, /_layers/);
    await Promise.all([page.waitForResponse(/plain\.data\?_routes/), press(page, "As Ada")]);
    release();
    await expect(heading(page)).toHaveText("plain A");
  });

  test("a slow query holds back no other, and a cookie that comes too late still arrives", async ({ page }) => {
    await open(page, "/");
    await control(page, "hold");
    await setCookie(page, "renewals", "1");
    await call(page, "navigate", "/pair/slow");
    await expect(page.locator("h2")).toHaveText('"Onward"');
    await expect(heading(page)).toHaveText("Loading");
    await control(page, "release");
    await expect(heading(page)).toHaveText("at last");
    await expect.poll(() => page.evaluate(() => document.cookie)).toContain("renewals=2");
  });

  test("a query, or the middleware before it, fails alone", async ({ page }) => {
    await open(page, "/");
    await go(page, "/team/closed/1", "Failed: 410");
    await expect(page.locator("h2")).toHaveText(['{"motto":"Onward","size":3}']);
    expect(await control(page)).not.toContain("item");
    await go(page, "/team/atlas/9", "Failed: 404");
    await expect(page.locator("h2").last()).toHaveText('"atlas"');
  });

  test("a query sees its page's address, however it is asked for", async ({ page, baseURL }) => {
    await open(page, "/");
    await go(page, "/where?a=b", `${baseURL}/where?a=b`);
    const text = await (await page.request.get("/where.data?a=b&_routes=where&_only=0")).text();
    expect(text).toContain(`"${baseURL}/where?a=b"`);
  });

  test("a batch that is too large or malformed is refused, and nothing runs", async ({ page }) => {
    const many = Array.from({ length: 65 }, () => ({ name: "pair", address: "/pair" }));
    const answers = {
      [batch(many)]: [413, "64 entries at most"],
      "/pair.data?_layers={": [400, "not valid JSON"],
      [batch([{ name: "pair", address: "https://other.test/pair" }])]: [400, "no path of the app"],
      [batch([{ address: "/pair" }])]: [400, '"name"'],
    };
    for (const [address, [status, cause]] of Object.entries(answers)) {
      const response = await page.request.get(address.replace("/_root", "/pair"));
      expect([response.status(), await response.text()]).toEqual([status, expect.stringContaining(`${cause}`)]);
    }
    expect(await control(page)).toEqual([]);
  });

  test("a tab that asks for a name which the server no longer has loads the page anew", async ({ page }) => {
    await open(page, "/");
    await page.route(/_layers/, (route) =>
      route.continue({ url: route.request().url().replace("%22items%22", "%22old%22") }),
    );
    const requests = recordRequests(page);
    await go(page, "/items/1", "A");
    expect(summarize(requests)).toEqual(["GET /items/1.data items", "GET /items/1"]);
  });

  test("a tab of release 0.1 gets no entry of a map by its position, and is made to reload", async ({ page }) => {
    const text = await (await page.request.get("/team/atlas/1.data?_routes=team&_only=0")).text();
    expect(text).not.toContain("Onward");
    await open(page, "/");
    const requests = recordRequests(page);
    await go(page, /"(\/__session[^"]*)"/.exec(text)![1]!, "A");
    expect(requests.at(-1)).toBe("GET /team/atlas/1");
  });
});
