import { expect, holdRequests, open } from "../harness/index.ts";
import { answerApi, expectStored, inModes, recordTexts, setUser, stored } from "./app.ts";

const navigate = (to: string) => `void __reactRouterDataRouter.navigate("${to}")`;

inModes(["build", "dev", "SPA", "prerendered"], (test) => {
  test("pubs and queries are back after a reload, and hydration is clean", async ({ page, context }) => {
    await setUser(context, "ada");
    await open(page, "/");
    await expect(page.locator("#visitor")).toHaveText("ada");
    await page.locator("#late").click();
    await expectStored(page, "first");
    await page.evaluate(`draft.items.push("letter")`);
    await expectStored(page, "letter");
    await answerApi(context, null);
    const loadLate = await holdRequests(page, /\/late[.-]/);
    // No timer fires between these writes and the end of the page.
    await Promise.all([
      page.waitForEvent("domcontentloaded"),
      page.evaluate(`addEventListener("pagehide", () => {
        cart.items.push("tea"), step.items.push("two"), (keyed.items = ["mine"]);
      }), location.reload()`),
    ]);
    const texts = { cart: "tea", draft: "letter", step: "two", keyed: "mine", weather: "first" };
    for (const [id, text] of Object.entries(texts)) await expect(page.locator(`#${id}`)).toHaveText(text);
    loadLate();
    await expect(page.locator("#late")).toHaveText("tea 1");
  });

  test("nothing shows to the next user, when the cookie changed while no tab was open", async ({ page, context }) => {
    await setUser(context, "ada");
    await answerApi(context, "secret weather");
    await open(page, "/");
    await page.evaluate(`cart.items.push("secret cart"), draft.items.push("secret draft")`);
    for (const text of ["weather", "cart", "draft"]) await expectStored(page, `secret ${text}`);
    await page.close();

    await setUser(context, "bob");
    await answerApi(context, null);
    const next = await context.newPage();
    const texts = await recordTexts(next);
    await open(next, "/");
    await expect(next.locator("#visitor")).toHaveText("bob");
    await expect.poll(() => stored(next)).not.toContain("secret weather");
    await next.evaluate(`draft.items.push("bob's draft")`);
    await expectStored(next, "bob's draft");
    expect((await texts()).join()).not.toContain("secret");
    await next.close();

    await setUser(context, "ada");
    const back = await context.newPage();
    await open(back, "/");
    await expect(back.locator("#cart")).toHaveText("secret cart");
  });
});

inModes(["build"], (test) => {
  test("a guest's values stay on signing in, and go from screen and disk with the visitor", async ({
    page,
    context,
  }) => {
    const texts = await recordTexts(page);
    await open(page, "/");
    await page.evaluate(`for (const pub of [cart, draft, step]) pub.items.push("secret")`);
    await setUser(context, "ada");
    await answerApi(context, "secret weather");
    await page.evaluate("layers.refreshSession()");
    for (const text of ["id=ada:draft", "secret weather"]) await expectStored(page, text);
    await open(page, "/");
    for (const id of ["cart", "draft", "step"]) await expect(page.locator(`#${id}`)).toHaveText("secret");
    await expect(page.locator("#greeting")).toHaveText("hello ada");

    await setUser(context, "bob");
    await answerApi(context, null);
    await page.evaluate("layers.refreshSession()");
    await expect(page.locator("#visitor")).toHaveText("bob");
    await expect.poll(() => stored(page)).not.toMatch(/secret|ada/);
    expect((await texts()).filter((text) => text.startsWith("bob")).join()).not.toMatch(/secret|ada/);
  });

  test("a sign-out by a plain form removes the values, and a visit without the cookie does not", async ({
    page,
    context,
  }) => {
    await setUser(context, "ada");
    await open(page, "/");
    await page.evaluate(`cart.items.push("secret")`);
    await context.clearCookies();
    await open(page, "/news");
    await setUser(context, "ada");
    await open(page, "/");
    await expect(page.locator("#cart")).toHaveText("secret");
    await context.clearCookies();
    await page.evaluate(`document.body.appendChild(document.createElement("form")).submit()`);
    await expect(page.locator("#visitor")).toHaveText("guest");
    await expect.poll(() => stored(page)).not.toContain("secret");
  });

  test("two tabs that write at once end alike, with all that both wrote", async ({ page, context }) => {
    const tabs = [page, await context.newPage()];
    for (const tab of tabs) await open(tab, "/");
    const write = (name: number) => `(async () => {
      for (let count = 0; count < 30; count++) {
        for (const pub of [cart, draft]) pub.items.push("${name}-" + count);
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
    })()`;
    await Promise.all(tabs.map((tab, name) => tab.evaluate(write(name))));
    for (const id of ["#cart", "#draft"]) {
      await expect(async () => {
        const [first, second] = await Promise.all(tabs.map((tab) => tab.locator(id).innerText()));
        expect(first.split(",")).toHaveLength(60);
        expect(new Set(first.split(",")).size).toBe(60);
        expect(second).toBe(first);
      }).toPass({ timeout: 30_000 });
    }
  });

  test("the page works with a full store, and with blocked ones", async ({ page, context }) => {
    await open(page, "/");
    await page.evaluate(`for (let size = 2 ** 23, text = ""; size >= 1; size /= 2) {
      try { localStorage.setItem("filler", text + "x".repeat(size)), (text += "x".repeat(size)); } catch {}
    }`);
    const warned = page.waitForEvent("console", (message) => message.text().includes('persist("cart")'));
    await page.evaluate(`cart.items.push("tea")`);
    await warned;
    await page.evaluate(`localStorage.removeItem("filler")`);
    await open(page, "/");
    await expect(page.locator("#cart")).toHaveText("tea");

    await context.addInitScript(`
      const refuse = () => { throw new DOMException("Access is denied", "SecurityError"); };
      Object.defineProperty(window, "localStorage", { get: refuse });
      IDBFactory.prototype.open = refuse;
    `);
    await open(page, "/news");
    await page.evaluate(`cart.items.push("jam"), layers.invalidate("news"), ${navigate("/")}`);
    await expect(page.locator("#cart")).toHaveText("jam");
    await expect(page.locator("#weather")).toHaveText("first");
  });

  test("a stored entry never beats the server's HTML", async ({ page, context }) => {
    await answerApi(context, "stored");
    await open(page, "/");
    await page.evaluate(navigate("/news"));
    await expectStored(page, "news:");
    await answerApi(context, null);
    const texts = await recordTexts(page);
    await open(page, "/news");
    await page.evaluate(navigate("/"));
    await expect(page.locator("#weather")).toHaveText("stored");
    await page.evaluate(navigate("/news"));
    await expect(page.getByRole("heading")).toHaveText("from the server");
    expect(await texts()).not.toContain("stored");
  });

  test("a .server query's page opens on its stored entry, and refreshes behind", async ({ page, newVisitor }) => {
    await open(page, "/ports/aged");
    await expectStored(page, "old port");
    const other = await newVisitor();
    await open(other, "/news");
    await other.evaluate(`layers.runMutation("port.rename", { id: "aged" })`);
    await open(page, "/news");
    const answer = await holdRequests(page, /\.data/);
    await page.evaluate(navigate("/ports/aged"));
    await expect(page.getByRole("heading")).toHaveText("old port");
    answer();
    await expect(page.getByRole("heading")).toHaveText("new port");
  });

  for (const mutation of ["rename", "touch"]) {
    test(`no page opens on an entry that "${mutation}" outdated just before the reload`, async ({ page }) => {
      await open(page, "/");
      await page.evaluate(`port.query({ id: "${mutation}" })`);
      for (const text of ["old port", "weather:"]) await expectStored(page, text);
      const texts = await recordTexts(page);
      await open(page, "/news");
      // The page ends before IndexedDB has done anything more.
      await page.evaluate(
        `IDBObjectStore.prototype.delete = () => {}, layers.runMutation("port.${mutation}", { id: "${mutation}" })`,
      );
      await expectStored(page, "old port");
      await open(page, "/news");
      await expect.poll(() => stored(page)).not.toContain("old port");
      await page.evaluate(navigate(`/ports/${mutation}`));
      await expect(page.getByRole("heading")).toHaveText("new port");
      expect(await texts()).not.toContain("old port");
    });
  }

  test("what is kept is bounded, and reset() removes it", async ({ page }) => {
    const keys = async () => (await stored(page)).match(/rows:\[\d+/g) ?? [];
    await open(page, "/news");
    await page.evaluate(`for (let id = 0; id < 600; id++) rows.query(id, 1); rows.query(600, 1_100_000); 0`);
    await expect.poll(keys).toHaveLength(500);
    await page.evaluate("layers.reset()");
    await expect.poll(keys).toHaveLength(0);
    await page.evaluate(`for (let id = 0; id < 7; id++) rows.query(id, 900_000); rows.query(600, 1_100_000); 0`);
    await expect.poll(keys).toHaveLength(5);
    expect(await keys()).not.toContain("rows:[600");
  });
});

inModes(["SPA"], (test) => {
  test("a reloaded page shows its stored entry as soon as the visitor is known", async ({ page, context }) => {
    await setUser(context, "ada");
    await open(page, "/news");
    await expectStored(page, "news:");
    const answer = await holdRequests(page, /\/api\//);
    await answerApi(context, "second");
    await page.reload();
    await expect(page.getByRole("heading")).toHaveText("first");
    answer();
    await expect(page.getByRole("heading")).toHaveText("second");
  });
});

inModes(["dev"], (test) => {
  test("a hot update keeps the values, and goes on storing them", async ({ page, app }) => {
    await open(page, "/");
    await page.locator("#late").click();
    await expect(page.locator("#late")).toHaveText("1");
    await page.evaluate("window.isSamePage = true");
    await app.edit("app/late.tsx", 'id="late"', 'id="late" title="edited"');
    await page.getByTitle("edited").click();
    await expect(page.locator("#late")).toHaveText("2");
    expect(await page.evaluate("window.isSamePage")).toBe(true);
    await open(page, "/");
    await expect(page.locator("#late")).toHaveText("2");
  });
});
