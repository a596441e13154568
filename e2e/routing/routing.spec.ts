import { eachMode, expect, holdRequests, modes, open, recordRequests, replace } from "../harness/index.ts";

const spa = async (app) => {
  await app.write({
    "react-router.config.ts": replace("{ presets", "{ ssr: false, presets"),
    "app/routes.ts": (text) => text.replaceAll("remote.server.ts", "remote.ts"),
    "app/remote.ts": await app.read("app/remote.server.ts"),
  });
  return modes.static(app);
};

const from = new URL("./fixture", import.meta.url);
const inEachMode = eachMode({ from }, { build: modes.build, spa });

const click = (page, name) => page.getByText(name, { exact: true }).click();
const expectData = (page, data) => expect.poll(async () => JSON.parse(await page.innerText("pre"))).toEqual(data);
const scrollOf = (page) => page.evaluate(() => scrollY);

inEachMode((test, mode) => {
  test.describe("links", () => {
    test("any param comes back to the query as it went in", async ({ page }) => {
      const hard = "a/b?c#d%e%20 \\ ../名前+🙂";
      await open(page, "/");
      for (const [link, key] of Object.entries({ "As a param": "value", "As a splat": "*" })) {
        for (const value of ["/a//b/", "100%", "report.data", "_", hard]) {
          await page.getByRole("textbox").fill(value);
          await click(page, link);
          await expectData(page, { [key]: value });
          if (value === hard) {
            await open(page, page.url());
            await expectData(page, { [key]: value });
          }
          await page.goBack();
        }
      }
    });

    test("optional segments, an index route, and navigation by name", async ({ page }) => {
      await open(page, "/");
      await expect(page.getByText("Start")).toHaveAttribute("aria-current", "page");
      await expect(page.getByText("About")).toHaveAttribute("href", "/about");
      await click(page, "À propos");
      await expectData(page, { lang: "fr" });
      await expect(page).toHaveURL("/fr/about#top");
      await page.goBack();
      await click(page, "Second page");
      await expectData(page, { page: 2, tags: ["a"], items: [] });
      await expect(page).toHaveURL("/list?page=2&tags=a#end");
      await page.goForward();
      await expect(page).toHaveURL("/fr/about#top");
    });

    test("the queries of nested routes run in parallel", async ({ page }) => {
      await open(page, "/");
      const requests = recordRequests(page, /gate/);
      const release = await holdRequests(page, /gate/);
      await click(page, "Red one");
      await expect.poll(() => requests.toSorted()).toEqual(["GET /gate.txt?member=1", "GET /gate.txt?team"]);
      release();
      await expectData(page, { own: { name: "Member 1" }, remote: { team: "red", member: "1" } });
    });

    test("each kind of prefetch waits for its moment, and then the click needs no request", async ({ page }) => {
      const early = recordRequests(page, /gate/);
      const answered: string[] = [];
      page.on("requestfinished", (request) => answered.push(request.url()));
      await open(page, "/links");
      const moments = {
        render: () => {},
        intent: (link) => link.hover(),
        viewport: (link) => link.scrollIntoViewIfNeeded(),
      };
      for (const [name, moment] of Object.entries(moments)) {
        const link = page.getByText(name, { exact: true });
        if (name !== "render") expect(early.join()).not.toContain(name);
        await moment(link);
        const own = new RegExp(`member=${name}|${name}\\.data`);
        await expect.poll(() => answered.filter((url) => own.test(url)).length).toBe(mode === "spa" ? 1 : 2);
        const requests = recordRequests(page, /gate|\.data|\.tsx?$|assets/);
        await link.dispatchEvent("click");
        await expectData(page, { own: { name: `Member ${name}` }, remote: { team: name, member: name } });
        expect(requests).toEqual([]);
        await page.goBack();
      }
    });
  });

  test.describe("search", () => {
    test("it is validated, and updates merge, also two in one tick", async ({ page }) => {
      await open(page, "/list?q=007&tags=x&utm=mail#part");
      await expectData(page, { q: "007", page: 1, tags: ["x"], items: [] });
      const requests = recordRequests(page);
      await click(page, "Two updates");
      await expectData(page, { q: "007", page: 2, tags: ["a", "b"], items: [] });
      await expect(page.getByRole("heading")).toHaveText("Page 2");
      await expect(page).toHaveURL("/list?q=007&utm=mail&page=2&tags=a&tags=b#part");
      expect(requests).toEqual(["GET /gate.txt?list"]);
      await click(page, "Clear");
      await expect(page).toHaveURL("/list?utm=mail&page=2&tags=a&tags=b#part");
      await page.goBack();
      await page.goBack();
      await expect(page).toHaveURL("/list?q=007&tags=x&utm=mail#part");
    });

    test("a field that is bound to it keeps every key while the query is slow", async ({ page }) => {
      await open(page, "/list?q=to");
      await expectData(page, { q: "to", page: 1, tags: [], items: [] });
      const release = await holdRequests(page, /gate\.txt/);
      const field = page.getByLabel("Find");
      await field.press("Home");
      await field.pressSequentially("toma");
      await expect(field).toHaveValue("tomato");
      release();
      await expect(page).toHaveURL("/list?q=tomato");
      await expectData(page, { q: "tomato", page: 1, tags: [], items: [] });
      await page.goBack();
      await expect(field).toHaveValue("to");
    });

    test("a bad value shows the route's error with a 400", async ({ page, errors }) => {
      errors.allow("status of 400", "is not valid");
      const response = await open(page, "/list?page=x");
      expect(response.status()).toBe(mode === "spa" ? 200 : 400);
      await expect(page.getByRole("alert")).toHaveText(/^400 .* page: .*expected number/);
      await open(page, "/list");
      await click(page, "Page zero");
      await expect(page.getByRole("alert")).toHaveText(/^400 .* page: .*>=1/);
      await expect(page.getByTestId("main")).toContainText("*List");
    });

    test("a change to an undeclared param fetches nothing", async ({ page }) => {
      await open(page, "/list?q=x&utm=old");
      await expectData(page, { q: "x", page: 1, tags: [], items: [] });
      const requests = recordRequests(page);
      await click(page, "Undeclared");
      await expect(page).toHaveURL("/list?q=x&utm=new");
      expect(requests).toEqual([]);
    });

    test("an action's validation error keeps the page, and its success refreshes the data", async ({ page }) => {
      await open(page, "/list");
      await expectData(page, { page: 1, tags: [], items: [] });
      const requests = recordRequests(page);
      await click(page, "Add");
      await expect(page.locator("output")).toHaveText("An item needs a name.");
      expect(requests).toEqual([]);
      await page.getByRole("textbox").fill("milk");
      await click(page, "Add");
      await expectData(page, { page: 1, tags: [], items: ["milk"] });
      expect(requests).toEqual(["GET /gate.txt?list"]);
    });
  });

  test.describe("hash routes", () => {
    test("switching follows the history, and neither scrolls nor fetches the page's query", async ({ page }) => {
      const title = page.locator("h2");
      await open(page, "/tabs/1?a=b");
      await expect(title).toHaveText("Pick a tab");
      await title.evaluate((element) => element.scrollIntoView({ block: "center" }));
      const scroll = await scrollOf(page);
      expect(scroll).toBeGreaterThan(1000);
      const requests = recordRequests(page);
      const expectTab = async (text, hash) => {
        await expect(title).toHaveText(text);
        await expect(page).toHaveURL(`/tabs/1?a=b${hash}`);
        expect(await scrollOf(page)).toBe(scroll);
      };
      const release = await holdRequests(page, /tab=one/);
      await click(page, "One");
      await expectTab("Waiting", "#/tab/one");
      release();
      await expectTab("tab one of 1", "#/tab/one");
      await expect(page.getByText("One", { exact: true })).toHaveAttribute("aria-current", "true");
      await click(page, "Plain");
      await expectTab("tab a/b c of 1", "#/tab/a%2Fb%20c");
      await click(page, "Row");
      await expect(page.locator("h3")).toHaveText('{"tab":"a/b c","row":"7"}');
      await expectTab("tab a/b c of 1", "#/tab/a%2Fb%20c/rows/7");
      await page.evaluate(() => history.go(-2));
      await expectTab("tab one of 1", "#/tab/one");
      await page.goBack();
      await expectTab("Pick a tab", "");
      await page.goForward();
      await expectTab("tab one of 1", "#/tab/one");
      expect(requests).toEqual(["GET /gate.txt?tab=one", "GET /gate.txt?tab=a/b%20c"]);
    });

    test("a direct load hydrates cleanly, and other anchors stay anchors", async ({ page }) => {
      await open(page, "/tabs/2#/tab/one/rows/3");
      await expect(page.locator("h2")).toHaveText("tab one of 2");
      await expect(page.locator("h3")).toHaveText('{"tab":"one","row":"3"}');
      await click(page, "Anchor");
      await expect(page.locator("h2")).toHaveText("Pick a tab");
      await expect(page.getByText("The end")).toBeInViewport();
    });

    test("a failed query shows the error in place, and roles are checked", async ({ page }) => {
      await open(page, "/tabs/1#/tab/shaky");
      await expect(page.getByRole("alert")).toHaveText("409 Try again.");
      await click(page, "Retry");
      await expect(page.locator("h2")).toHaveText("tab shaky of 1");
      const requests = recordRequests(page);
      await click(page, "For admins");
      await expect(page.getByRole("alert")).toHaveText(/^403/);
      expect(requests).toEqual([]);
      await click(page, "Sign in");
      await expect(page.locator("h2")).toHaveText("Tools, tab all of 1");
    });
  });

  test.describe("navigation", () => {
    const expectLines = async (page, lines) => {
      for (const [name, line] of Object.entries(lines)) await expect(page.getByTestId(name)).toHaveText(line);
    };

    test("menus are ordered and narrowed, and hold only what the visitor may open", async ({ page }) => {
      await open(page, "/");
      await expectLines(page, {
        main: "*Home=/ Teams=/teams+find List=/list",
        footer: "Source>https://source.test/app",
        work: "Teams=/teams+find List=/list",
        people: "Teams=/teams+find",
        actions: "help",
      });
      await click(page, "Sign in");
      await click(page, "Notify");
      await expectLines(page, {
        main: "*Home=/ Teams=/teams+find+found List=/list(3) Admin[Users=/admin/users]",
        people: "Teams=/teams+find+found Admin[Users=/admin/users]",
        actions: "help invite",
      });
      await open(page, "/admin/users");
      await expectLines(page, { people: /\*Admin\[\*Users=/, crumbs: "Admin=; *Users=/admin/users;" });
    });

    test("the open branch is active and takes its params, and crumbs follow the page's data", async ({ page }) => {
      const lines = {
        main: "Home=/ *Teams=/teams+find[*Team=/teams/red[Plans=/teams/red/plans]] List=/list",
        crumbs: "Teams=/teams; Team RED=/teams/red; *Member 1=/teams/red/1;",
      };
      await open(page, "/");
      await click(page, "Red one");
      await expectLines(page, lines);
      const response = await open(page, page.url());
      if (mode !== "spa") expect(await response.text()).toContain(lines.crumbs);
      await expectLines(page, lines);
      await click(page, "Rename");
      await expectLines(page, { crumbs: /Team Renamed=/ });
      await expect(page).toHaveTitle("Renamed");
    });
  });

  test("a 403 gives way to the page when the visitor signs in on it", async ({ page, errors }) => {
    errors.allow("status of 403", "You may not open");
    await open(page, "/admin/users");
    await expect(page.getByRole("alert")).toHaveText(/^403/);
    await expect(page.getByTestId("crumbs")).toHaveText("");
    await click(page, "Sign in");
    await expectData(page, null);
  });
});
