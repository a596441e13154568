import { expect, hydrated, holdRequests, open } from "../harness/index.ts";
import {
  become,
  expectPage,
  go,
  inEachApp,
  press,
  protectedOf,
  ranInBrowser,
  ranOnServer,
  settled,
  watchTexts,
} from "./apps.ts";

const SESSION = /__session\.data|who\.txt/;
const REFUSALS = /status of (403|500)|store is down|Unexpected Server Error|You may not open/;

const cachedGreetings = (page) => page.evaluate(() => Reflect.get(window, "greeted") ?? []);

async function prefetch(page, target) {
  await press(page, "Prefetch", target);
  // A public prefetch that began later has ended, so this one has had its chance.
  const id = target.replace(" ", "-");
  await press(page, "Prefetch", `open ${id}`);
  await expect.poll(() => cachedGreetings(page)).toContain(id);
}

// The area "admin" has a fallback, and "vault" has none.
const table = [
  { visitor: "a guest", user: "", admin: "login", vault: "403" },
  { visitor: "the wrong role", user: "bob", admin: "login", vault: "403" },
  { visitor: "a session that throws", user: "broken", admin: "an error", vault: "an error" },
  { visitor: "the right role", user: "alice", admin: "admitted", vault: "admitted" },
];

inEachApp((test, hasServer) => {
  const takeRan = async (page) =>
    protectedOf([...(await ranInBrowser(page)), ...(hasServer ? await ranOnServer(page.request) : [])]);

  test.beforeEach(({ errors }) => errors.allow(REFUSALS));

  for (const { visitor, user, ...outcomes } of table) {
    for (const [area, outcome] of Object.entries(outcomes)) {
      test(`${visitor}, by every way into /${area}`, async ({ page, errors }) => {
        // Only this visitor's posts reach the server and fail there. React Router then aborts the fetcher's request while
        // its own decoder may still be reading.
        if (user === "broken") errors.allow(/^AbortError(?![^]*dropUntaken)/);
        const texts = await watchTexts(page);
        const admitted = outcome === "admitted";

        // `returnTo` is where the visitor stands afterwards, or would go after signing in.
        const check = async (returnTo, work, shown = page.locator("main")) => {
          if (admitted) await expect(shown).toContainText("secret");
          else if (outcome !== "login") await expect(page.locator("main")).toHaveText(`failed with ${outcome}`);
          else await expectPage(page, "Sign in", `/login?returnTo=${returnTo}${user && "&refused=1"}`);
          await settled(page);
          const ran = await takeRan(page);
          if (admitted) return expect(ran.join()).toContain(work);
          expect(ran).toEqual([]);
          expect((await texts()).join()).not.toContain("secret");
        };
        const way = (name, run) =>
          test.step(name, async () => {
            await run();
            await go(page, "/");
            await expectPage(page, "the home page", "/");
          });

        await become(page, user);
        await takeRan(page);
        await way("a document", async () => {
          await open(page, `/${area}/users/1`);
          await check(`/${area}/users/1`, "query 1");
        });
        const clicks = {
          [`/${area}/users/2`]: "query 2",
          [`/${area}/reports/3`]: "browser query 3",
          [`/${area.toUpperCase()}/Reports/4`]: "browser query 4",
          [`/${area}/users/5/`]: "query 5",
          [`/${area}/plain`]: "loader",
        };
        for (const [address, work] of Object.entries(clicks)) {
          await way(`a click to ${address}`, async () => {
            await go(page, address);
            await check(address, work);
          });
        }
        await way("a prefetch", async () => {
          await press(page, "Prefetch", `${area}-users 6`);
          await prefetch(page, `${area}-reports 7`);
          const ran: string[] = [];
          const poll = expect.poll(async () => (ran.push(...(await takeRan(page))), ran.join()));
          await (admitted ? poll.toMatch(/^(?=.*query 6)(?=.*query 7)/) : poll.toBe(""));
          await expectPage(page, "the home page", "/");
        });
        const fetches = [
          ["Fetch", `/${area}/plain`, "loader"],
          ["Post", `/${area}/users/1`, "action"],
          ["Post", `/${area}/plain`, "action"],
          ...(hasServer ? [["Fetch", `/${area}/export`, "loader"]] : []),
        ];
        for (const [control, address, work] of fetches) {
          await test.step(`a fetcher: ${control} ${address}`, async () => {
            await press(page, control, address);
            await check("/", work, page.locator("output"));
            // A fetcher's error takes the place of the shell, which holds the fetcher.
            const failed = !admitted && outcome !== "login";
            await press(page, failed ? "Retry" : "Forget the fetcher");
            await go(page, "/");
            await expectPage(page, "the home page", "/");
          });
        }
        // A session that cannot be read leaves the last known visitor, so it has no previous one to go back to.
        if (user === "broken") return;
        await way("the Back button", async () => {
          await become(page, "ada");
          await press(page, "Ask again");
          await expect(page.locator("header")).toHaveText("ada");
          await go(page, `/${area}/users/8`);
          await expect(page.locator("main")).toHaveText("secret of ada");
          await go(page, "/");
          await expectPage(page, "the home page", "/");
          await become(page, user);
          await press(page, "Ask again");
          await expect(page.locator("header")).not.toHaveText("ada");
          await settled(page);
          await Promise.all([takeRan(page), texts()]);
          await page.goBack();
          await check(`/${area}/users/8`, "query 8");
          expect(await texts()).not.toContain("secret of ada");
        });
      });
    }
  }

  test("a route with roles and no query is guarded", async ({ page }) => {
    await open(page, "/bare");
    await expectPage(page, "Sign in", "/login?returnTo=/bare");
    await go(page, "/");
    await go(page, "/bare");
    await expectPage(page, "Sign in", "/login?returnTo=/bare");
    await press(page, "As Alice");
    await expectPage(page, "the bare page", "/bare");
  });

  test("a 403 gives way to the page when a fetcher signs the visitor in", async ({ page }) => {
    await open(page, "/vault/users/1");
    await expect(page.locator("main")).toHaveText("failed with 403");
    await press(page, "Become Ada");
    await expectPage(page, "secret of ada", "/vault/users/1");
  });

  test("a 403 keeps the layouts around it, private and plain ones too", async ({ page }) => {
    await become(page, "alice");
    const expectLayouts = async (address) => {
      await expectPage(page, "failed with 403", address);
      await expect(page.locator("header")).toHaveText("alice");
      await expect(page.locator("h2")).toHaveText("secret of alice");
    };
    await open(page, "/vault/owner");
    await expectLayouts("/vault/owner");
    await open(page, "/");
    for (const address of ["/vault/desk/drawer", "/vault/owner"]) {
      await go(page, address);
      await expectLayouts(address);
      await expect(page.getByLabel("the desk")).toHaveCount(address.includes("desk") ? 1 : 0);
    }
    await press(page, "Become Ada");
    await expect(page.locator("h2")).toHaveText("secret of ada");
    await expect(page.locator("main")).toHaveText("failed with 403");
    expect((await takeRan(page)).join()).not.toContain("owner query");
  });

  test('"back" goes home without a history, and else stays', async ({ page }) => {
    await open(page, "/back");
    await expectPage(page, "the home page", "/");
    await go(page, "/open/1?a=b");
    await go(page, "/back");
    await expectPage(page, "greeting 1 for a guest", "/open/1?a=b");
    await page.goBack();
    await expectPage(page, "the home page", "/");
  });

  test("returnTo keeps search and hash, and the Back button is not trapped", async ({ page }) => {
    const address = "/admin/users/1?tab=a+b#/row/2";
    await open(page, address);
    await expectPage(page, "Sign in", `/login?returnTo=${address}`);
    await go(page, "/");
    await go(page, address);
    await expectPage(page, "Sign in", `/login?returnTo=${address}`);
    await page.goBack();
    await expectPage(page, "the home page", "/");
    await page.goForward();
    await press(page, "As Alice");
    await expectPage(page, "secret of alice", address);
  });

  test("a signed-in visitor who lacks the role gets a 403, not a redirect loop", async ({ page }) => {
    await become(page, "bob");
    await open(page, "/looping");
    await expect(page.locator("main")).toHaveText("failed with 403");
    await go(page, "/");
    await go(page, "/looping");
    await expect(page.locator("main")).toHaveText("failed with 403");
  });

  for (const control of ["Action, then go", "Cookie, then go", "Refresh, then go"]) {
    test(`signing in and navigating in one tick: ${control}`, async ({ page }) => {
      const texts = await watchTexts(page);
      await open(page, "/");
      await press(page, control, "/admin/users/1");
      await expectPage(page, "secret of alice", "/admin/users/1");
      await settled(page);
      expect(await texts()).toEqual(["the home page", "secret of alice"]);
    });
  }

  for (const [user, next] of Object.entries({ alice: "secret of alice", bob: "Sign in" })) {
    test(`a slow session is awaited, with no flash of either page, for ${user}`, async ({ page }) => {
      const texts = await watchTexts(page);
      await open(page, "/");
      await become(page, user);
      const release = await holdRequests(page, SESSION);
      await Promise.all([page.waitForRequest(SESSION), press(page, "Go", "/admin/reports/1")]);
      await expectPage(page, "the home page", "/");
      release();
      await expect(page.locator("main")).toHaveText(next);
      expect(await texts()).toEqual(["the home page", next]);
    });
  }

  test("a first load waits for a slow session", async ({ page }) => {
    const texts = await watchTexts(page);
    await become(page, "alice");
    const release = await holdRequests(page, SESSION);
    // A server has the answer already, so the browser does not ask.
    await Promise.all([hasServer || page.waitForRequest(SESSION), page.goto("/bare", { waitUntil: "commit" })]);
    if (!hasServer) {
      expect(await texts()).toEqual([]);
      release();
    }
    await hydrated(page);
    await expect(page.locator("header")).toHaveText("alice");
    expect(await texts()).toEqual(["the bare page"]);
  });

  test("signing out leaves a private page at once, and runs nothing of it", async ({ page }) => {
    await become(page, "alice");
    for (const address of ["/admin/users/1", "/admin/plain"]) {
      await open(page, address);
      await expect(page.locator("main")).toContainText("secret");
      await takeRan(page);
      await press(page, "Sign out");
      await expectPage(page, "Sign in", `/login?returnTo=${address}`);
      expect(await takeRan(page)).toEqual([]);
      await become(page, "alice");
    }
  });

  test("an action that fails, which the router does not follow up, can sign out too", async ({ page, errors }) => {
    errors.allow("status of 400");
    await become(page, "alice");
    await open(page, "/admin/users/1");
    await press(page, "Post", "/logout?failing");
    await expectPage(page, "Sign in", "/login?returnTo=/admin/users/1");
  });

  test("a change of visitor shows no error on a page that was loading", async ({ page }) => {
    const texts = await watchTexts(page);
    await open(page, "/");
    const release = await holdRequests(page, /greeting/);
    await Promise.all([page.waitForRequest(/greeting/), press(page, "Go", "/open/slow")]);
    await press(page, "Become Ada");
    await expect(page.locator("header")).toHaveText("ada");
    release();
    await expectPage(page, "greeting slow for ada", "/open/slow");
    expect(await texts()).toEqual(["the home page", "greeting slow for ada"]);
  });

  test("a private page is gone before the fallback's code has come", async ({ page }) => {
    await become(page, "alice");
    await open(page, "/admin/users/1");
    await expect(page.locator("main")).toHaveText("secret of alice");
    const release = await holdRequests(page, /login/);
    await become(page);
    await press(page, "Ask again");
    await expect(page.locator("header")).toHaveText("guest");
    expect(await page.locator("body").innerText()).not.toContain("secret");
    release();
    await expect(page.locator("main")).toHaveText("Sign in");
  });

  test("another user with the same roles sees nothing that was cached for the first", async ({ page }) => {
    const texts = await watchTexts(page);
    const pages = ["/open/1", "/admin/reports/1", "/admin/users/1"];
    await become(page, "alice");
    await open(page, "/");
    for (const address of pages) await go(page, address);
    await expectPage(page, "secret of alice", "/admin/users/1");
    await press(page, "Become Ada");
    await expect(page.locator("header")).toHaveText("ada");
    expect(await page.locator("body").innerText()).not.toContain("alice");
    await texts();
    for (const address of pages) {
      await go(page, address);
      await expect(page.locator("main")).toContainText("ada");
    }
    expect((await texts()).join()).not.toContain("alice");
  });

  test("a prefetch of a refused link leaves the open layout alone", async ({ page }) => {
    await become(page, "alice");
    await open(page, "/admin/users/1");
    await prefetch(page, "admin-owner 1");
    await press(page, "Post", "/admin/users/1");
    await expect(page.locator("output")).toHaveText("secret saved");
    await settled(page);
    await expectPage(page, "secret of alice", "/admin/users/1");
  });

  test("createPrivateRoute guards a click and a prefetch", async ({ page }) => {
    await open(page, "/");
    await takeRan(page);
    await go(page, "/by-hand/reports/1");
    await expectPage(page, "Sign in", "/login?returnTo=/by-hand/reports/1");
    await prefetch(page, "by-hand-reports 2");
    expect(await takeRan(page)).toEqual([]);
    await press(page, "As Alice");
    await expectPage(page, "secret of alice", "/by-hand/reports/1");
    await press(page, "Prefetch", "by-hand-reports 3");
    await expect.poll(() => ranInBrowser(page)).toContain("browser query 3");
  });

  if (!hasServer) return;

  test("a sign-out in another tab is noticed when the server refuses", async ({ page }) => {
    await become(page, "alice");
    await open(page, "/admin/users/1");
    await become(page);
    await go(page, "/admin/users/2?tab=1");
    await expect(page.locator("header")).toHaveText("guest");
    await expectPage(page, "Sign in", "/login?returnTo=/admin/users/2?tab=1");
  });
});
