import { become, expectPage, go, press, settled, watchTexts } from "../guards/apps.ts";
import { expect, holdRequests, open, recordRequests } from "../harness/index.ts";
import { inEachMode, mountCan, protectedOf, takeRan } from "./apps.ts";

const REFUSALS = /status of (40[134]|500)|ledger is down|Unexpected Server Error|You may not open/;

// The area "voyage" has a fallback. "convoy" has none, and has a `pending`.
const table = [
  { visitor: "a guest", user: "", id: "1", area: "voyage", shows: "the login page" },
  { visitor: "a stranger to the record", user: "sam", id: "1", area: "voyage", shows: "the login page" },
  { visitor: "a stranger to the record", user: "sam", id: "1", area: "convoy", shows: "failed with 403" },
  { visitor: "an allow that throws", user: "kay", id: "throws", area: "convoy", shows: "failed with an error" },
  { visitor: "an allow that hides the record", user: "kay", id: "hidden", area: "voyage", shows: "failed with 404" },
];

// What stands below an area, and what runs there for a visitor who is admitted.
const pages = { log: "server log", chart: "browser chart", plain: "server loader", local: "browser clientLoader" };

inEachMode((test, mode) => {
  test.beforeEach(async ({ errors, request }) => {
    errors.allow(REFUSALS);
    await request.post("/api/reset");
  });

  const openAs = async (page, user, address) => {
    await become(page, user);
    await open(page, address);
  };

  for (const { visitor, user, id, area, shows } of table) {
    // The browser tries a 500 again, which makes each way take a second.
    test(
      `${visitor}, by every way into /${area}`,
      { tag: id === "throws" && mode === "build" ? "@matrix" : [] },
      async ({ page }) => {
        const texts = await watchTexts(page);
        const at = `/${area}/${id}`;
        const way = (name, run, shown = shows) =>
          test.step(name, async () => {
            await run();
            await expect(page.locator("main")).toHaveText(shown);
            await settled(page);
            expect(protectedOf(await takeRan(page))).toEqual([]);
            expect((await texts()).join()).not.toContain("secret");
            await page.evaluate(() => Reflect.get(window, "__reactRouterDataRouter").navigate("/"));
            await expectPage(page, "the home page", "/");
          });

        await way("a document", () => openAs(page, user, `${at}/local`));
        for (const below of Object.keys(pages)) await way(`a click to ${below}`, () => go(page, `${at}/${below}`));
        await way("a fetcher's load", () => press(page, "Fetch", `${at}/local`));
        await way("a fetcher's action", () => press(page, "Post", `${at}/local`));
        const staysHome = async () => {
          await press(page, "Prefetch", `${area}-log ${id}`);
          await press(page, "Prefetch", `${area}-chart ${id}`);
          await expect(await mountCan(page, `${area}-chart ${id}`)).toHaveText("false");
          await expect(await mountCan(page, `${area}.remove ${id}`)).toHaveText("false");
          await press(page, "Read", `${area}-log ${id}`);
          await expect(page.locator("aside")).toContainText("failed");
        };
        await way("a prefetch, useCan and namedQuery", staysHome, "the home page");
        const call = async () => {
          await press(page, "Run", `${area}.rename ${id}`);
          await expect(page.locator("aside")).toContainText("failed");
        };
        await way("a call", call, shows === "the login page" ? shows : "the home page");
      },
    );
  }

  // The dev server is slow, and changes nothing about the rest.
  if (mode === "dev") return;

  for (const area of ["voyage", "convoy"]) {
    test(`one of the crew opens all of /${area}, and may not remove it`, async ({ page }) => {
      await openAs(page, "cleo", "/");
      for (const [index, [below, work]] of Object.entries(pages).entries()) {
        await go(page, `/${area}/${index}/${below}`);
        await expect(page.locator("main")).toHaveText(`secret ${work.split(" ")[1]}`);
        expect(await takeRan(page)).toEqual(
          expect.arrayContaining(area === "voyage" ? [work, "browser middleware"] : [work]),
        );
      }
      await press(page, "Run", `${area}.rename 3`);
      await expect(page.locator("h2")).toHaveText("secret by call");
      await press(page, "Run", `${area}.remove 3`);
      await expect(page.locator("aside")).toHaveText("failed with 403");
      expect(await takeRan(page)).not.toContain("server remove");
    });

    for (const [key, kind] of Object.entries({ leave: "with tags", quit: "without tags" })) {
      test(`a mutation ${kind} that takes its caller's access away closes /${area}`, async ({ page }) => {
        const refusal = area === "voyage" ? "the login page" : "failed with 403";
        await openAs(page, "cleo", `/${area}/1/chart`);
        await takeRan(page);
        await press(page, "Run", `${area}.${key} 1`);
        await expect(page.locator("main")).toHaveText(refusal);
        await go(page, "/");
        await go(page, `/${area}/1/chart`);
        await expect(page.locator("main")).toHaveText(refusal);
        expect(protectedOf(await takeRan(page))).toEqual(["server middleware"]);
      });
    }
  }

  test("a mutation that signs its caller out loads nothing more for them", async ({ page }) => {
    await openAs(page, "cleo", "/voyage/1/chart");
    await takeRan(page);
    await press(page, "Run", "voyage.signOut 1");
    await expectPage(page, "the login page", "/login?returnTo=/voyage/1/chart");
    await expect(page.locator("header")).toHaveText("guest");
    expect(protectedOf(await takeRan(page))).toEqual(["server middleware"]);
  });

  for (const javaScriptEnabled of [true, false]) {
    test(`a form on another page stands behind its route's rules, ${javaScriptEnabled ? "with" : "without"} JavaScript`, async ({
      newVisitor,
    }) => {
      const page = await newVisitor({ javaScriptEnabled });
      const submit = async (user, name) => {
        await become(page, user);
        await (javaScriptEnabled ? open(page, "/forms/1") : page.goto("/forms/1"));
        await Promise.all([page.waitForResponse(/_mutation/), page.getByRole("button", { name }).click()]);
        const ran: string[] = await (await page.request.get("/api/ran")).json();
        return ran.filter((line) => /rename|remove/.test(line));
      };
      expect(await submit("sam", "voyage.rename")).toEqual([]);
      await expectPage(page, "the login page", "/login?returnTo=/forms/1&refused=1");
      expect(await submit("cleo", "convoy.remove")).toEqual([]);
      await expect(page.getByLabel("convoy.remove")).toHaveAttribute("data-status", "REJECTED");
      expect(await submit("kay", "convoy.remove")).toEqual(["server remove"]);
    });
  }

  test("pending shows while allow is asked, and nothing below it starts", async ({ page }) => {
    await openAs(page, "cleo", "/");
    const release = await holdRequests(page, /_layers/);
    await press(page, "Go", "/bare/1");
    const canOpen = await mountCan(page, "bare 2");
    await expect(canOpen).toHaveText("undefined");
    await expect(page.locator("main")).toHaveText("the home page");
    await press(page, "Go", "/convoy/1/chart");
    await expect(page.locator("main")).toHaveText("pending");
    expect(await takeRan(page)).toEqual([]);
    release();
    await expectPage(page, "secret chart", "/convoy/1/chart");
    await expect(canOpen).toHaveText("true");
  });

  test("a route with allow and no query asks for each record", async ({ page }) => {
    await openAs(page, "cleo", "/bare/1");
    await go(page, "/bare/foreign");
    await expectPage(page, "failed with 403", "/bare/foreign");
    const requests = recordRequests(page);
    await page.goBack();
    await expectPage(page, "the bare page", "/bare/1");
    expect(requests).toEqual([]);
  });

  test("a pathless layout has its query, its allow and its mutations", async ({ page }) => {
    await openAs(page, "sam", "/");
    await expect(await mountCan(page, "dock 1")).toHaveText("false");
    await go(page, "/docks/1");
    await expectPage(page, "failed with 403", "/docks/1");
    await openAs(page, "cleo", "/");
    await expect(await mountCan(page, "dock 1")).toHaveText("true");
    await go(page, "/docks/2");
    await expect(page.locator("h2")).toHaveText("secret tide");
    await page.getByRole("button", { name: "Ring" }).click();
    await expect(page.getByRole("button", { name: "secret ring" })).toBeVisible();
  });

  test("a fallback that sends the visitor straight back causes no loop", async ({ page }) => {
    await openAs(page, "sam", "/");
    await go(page, "/looping/1");
    await expect(page.locator("main")).toHaveText("failed with 403");
  });

  test("useCan comes with the page's one request, and follows a mutation in its one", async ({ page }) => {
    await openAs(page, "kay", "/");
    const requests = recordRequests(page);
    await go(page, "/voyage/1/log");
    expect(await page.getByTestId("remove").textContent()).toBe("may remove: true");
    await expect(await mountCan(page, "voyage.rename 1")).toHaveText("true");
    await expect(await mountCan(page, "home 1")).toHaveText("true");
    expect(requests).toHaveLength(1);
    await press(page, "Run", "voyage.demote 1");
    await expect(page.getByTestId("remove")).toHaveText("may remove: false");
    await expect(page.locator("aside")).toHaveText("gave undefined");
    expect(requests).toHaveLength(2);
  });

  test("menus and breadcrumbs show what the session and the server admit", async ({ page }) => {
    const seenBy = async (user, address, menu, crumbs) => {
      await openAs(page, user, address);
      await expect(page.locator("nav")).toHaveText(menu);
      await expect(page.locator("footer")).toHaveText(crumbs);
    };
    await seenBy("", "/menus/memo", "Menus", "Menus > Memo");
    await seenBy("cleo", "/menus/cabin/1", "Menus write Mail Mess Cabin", "Menus > Cabin");
    const requests = recordRequests(page, /_layers/);
    const release = await holdRequests(page, /_layers/);
    await seenBy("kay", "/menus/memo", "Menus write Mail", "Menus > Memo");
    release();
    await expect(page.locator("nav")).toHaveText("Menus write Mail Mess Bridge Memo");
    await expect(page.locator("footer")).toHaveText("Menus > Bridge > Memo");
    await go(page, "/menus/bridge");
    await expectPage(page, "the bridge page", "/menus/bridge");
    expect(requests).toHaveLength(1);
  });
});
