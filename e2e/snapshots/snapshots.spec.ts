import { type App, expect, open, test as base } from "../harness/index.ts";
import { BOT, PERSON, startSite, TOKEN } from "./site.ts";

const from = new URL("./fixture", import.meta.url);

const recipe = { source: { from }, start: (app: App) => app.build({ LAYERS_SNAPSHOT_TOKEN: TOKEN }) };

const test = base.extend<{ built: App; site: Awaited<ReturnType<typeof startSite>> }>({
  built: async ({ keptApps }, provide) => provide((await keptApps.get(recipe)).app),
  site: async ({ built }, provide) => {
    const site = await startSite(built);
    await provide(site);
    site.stop();
  },
});

test.describe.configure({ timeout: 300_000 });
test.use({ userAgent: PERSON });

test("crawlers get a guest's view of each public page", async ({ site, built, page, browser, errors }) => {
  errors.allow("/api/planets/401");
  const { code, pages, output } = await site.snapshot();
  expect(pages, output).toEqual({
    "/": "stored",
    "/people/1": "stored",
    "/people/2": "stored",
    "/editor": "stored",
    "/login": "stored",
    "/people/404": "missing: status 404",
    "/admin/users": "private: its route has a guard",
    "/vault": "private: its route has a guard",
    "/old": "redirect: to /people/2",
    "/notes.txt": "skipped: not HTML",
  });
  expect(output).toMatch(/10 pages in .* s: 5 stored, 2 private, 1 redirect, 1 missing, 1 skipped\./);
  expect(code).toBe(0);
  expect(await site.stored()).toEqual(["/", "/editor", "/login", "/people/1", "/people/2"]);

  await test.step("private parts are stubs, and nothing is still loading", async () => {
    const texts = await Promise.all((await site.stored()).map(async (path) => (await site.get(path)).text()));
    expect(texts[0]).toContain("<p>Account menu: REJECTED</p><p>Your basket</p>");
    expect(texts[1]).toContain("The editor needs a browser");
    expect(texts.join()).not.toMatch(/Secret|Loading|onerror|modulepreload/);
  });

  await test.step("the token went to the endpoint and nowhere else", async () => {
    const carriers = [...site.requests, ...site.other.requests].filter(({ text }) => text.includes(TOKEN));
    expect(new Set(carriers.map(({ path }) => path))).toEqual(new Set(["/__snapshots"]));
    expect(new Set(site.other.requests.map(({ path }) => path))).toEqual(new Set(["/image"]));
    expect(JSON.stringify([output, await built.readAll("build")])).not.toContain(TOKEN);
  });

  await test.step("a crawler sees the styled page with its head, and no script can run there", async () => {
    const crawler = await browser.newPage({ userAgent: BOT });
    expect((await crawler.goto(`${site.url}/people/1`))!.headers().vary).toBe("User-Agent");
    await expect(crawler).toHaveTitle("Person 1");
    await expect(crawler.locator("meta[name=description]")).toHaveAttribute("content", "About: Person 1");
    await expect(crawler.locator("link[rel=canonical]")).toHaveAttribute("href", "https://example.com/people/1");
    expect(JSON.parse((await crawler.locator("script").textContent())!)).toEqual({
      "@type": "Person",
      name: "Person 1",
    });
    await expect(crawler.getByRole("heading", { name: "Person 1" })).toHaveCSS("color", "rgb(1, 2, 3)");
    await expect(crawler.getByRole("heading", { name: "Planet 7" })).toHaveCSS("color", "rgb(4, 5, 6)");
    const ran = await crawler.evaluate(() => {
      document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
      return "ran" in window;
    });
    expect(ran).toBe(false);
    await crawler.close();
  });

  await test.step("a person gets the whole app, and so does a crawler without a snapshot", async () => {
    expect((await open(page, site.url)).headers().vary).toBe("User-Agent");
    await expect(page.getByText("Secret basket")).toBeVisible();
    expect(await (await site.get("/vault")).text()).toBe(await built.read("build/client/index.html"));
  });
});

test.describe("later runs, and pages that go wrong", { tag: "@matrix" }, () => {
  test("a failed page is not stored, and its last snapshot stays", async ({ site }) => {
    const expected = {
      "/people/500": "failed: status 500",
      "/blocking/503": "failed: status 503",
      "/widget": "failed: status 500",
      "/crash": "failed: Error: in render",
      "/effect": "failed: uncaught in a promise",
      "/reload": expect.stringContaining("failed: it reloads itself"),
    };
    await site.upload("/people/500", "The last good page");
    const { code, pages, output } = await site.snapshot(...Object.keys(expected), "--only");
    expect({ code, pages }, output).toEqual({ code: 1, pages: expected });
    expect(await site.stored()).toEqual(["/people/500"]);
    expect(await (await site.get("/people/500")).text()).toContain("The last good page");
  });

  test("a later run renews snapshots, removes those no longer public, and stays on its origin", async ({ site }) => {
    for (const path of ["/blocking/1", "/people/2", "/nowhere", "/vault"]) await site.upload(path, "Outdated");
    site.api.status["2"] = 403;
    const away = `/away?${new URLSearchParams({ to: `${site.other.url}/left` })}`;
    const { code, pages, output } = await site.snapshot("/enter", away, "/bounce", "/plain.html");
    expect(pages, output).toEqual({
      // It sets a cookie that would make an admin of the browser.
      "/enter": "stored",
      [away]: `redirect: to ${site.other.url}/left`,
      "/bounce": `redirect: to ${site.other.url}/bounced`,
      "/plain.html": "skipped: it does not allow capture",
      "/blocking/1": "stored",
      "/people/2": "private: status 403; snapshot removed",
      "/nowhere": "missing: status 404; snapshot removed",
      "/vault": "private: its route has a guard; snapshot removed",
    });
    expect([code, await site.stored(), site.other.requests]).toEqual([0, ["/blocking/1", "/enter"], []]);
    expect(await (await site.get("/blocking/1")).text()).toContain("Person 1");
  });

  test("a page that never stops changing is stored, and one whose query never ends is not", async ({ site }) => {
    const [clock, never] = await Promise.all([
      site.snapshot("/clock", "--only"),
      site.snapshot("/people/never", "--only", "--timeout", "5"),
    ]);
    expect(clock.pages, clock.output).toEqual({ "/clock": "stored" });
    expect(never.pages, never.output).toEqual({
      "/people/never": expect.stringMatching(/^failed: still waiting for /),
    });
    expect(await site.stored()).toEqual(["/clock"]);
  });

  test("a browser that the app takes for somebody stores nothing", async ({ site }) => {
    site.api.session = { id: 1, roles: ["admin"] };
    const { pages, output } = await site.snapshot("/", "/vault", "--only");
    expect(pages, output).toEqual({
      "/": expect.stringMatching(/^failed: .*signed-in/),
      "/vault": "private: its route has a guard",
    });
    expect(await site.stored()).toEqual([]);
  });

  test("an app that does not ask for snapshots ships none of their code", async ({ built, createApp }) => {
    const plain = await createApp({ from });
    await plain.build({ NO_SNAPSHOTS: "1" });
    const hasHook = async (app: App) => JSON.stringify(await app.readAll("build/client")).includes("__layersCapture");
    expect([await hasHook(built), await hasHook(plain)]).toEqual([true, false]);
  });
});
