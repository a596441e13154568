import type { Page } from "@playwright/test";
import type Axe from "axe-core";
import { createRequire } from "node:module";
import { expect, holdRequests, hydrated, modes, open, testApp } from "../harness/index.ts";

const test = testApp({ from: new URL("./fixture", import.meta.url) }, modes.dev);

const panelOf = (page: Page) => page.getByRole("dialog", { name: "react-layers devtools" });
const launcherOf = (page: Page) => page.locator("react-layers-devtools");
const lastRefusal = (page: Page) => panelOf(page).locator(".refusal").first();

// The button is in a closed shadow root, so it is clicked where it is seen.
async function clickLauncher(page: Page) {
  await expect(launcherOf(page)).toBeAttached();
  const { width, height } = page.viewportSize()!;
  await page.mouse.click(width - 19, height - 19);
}

async function openTab(page: Page, name: string) {
  await clickLauncher(page);
  await panelOf(page).getByRole("tab", { name }).click();
  return panelOf(page);
}

async function signIn(page: Page, url: string, role: string) {
  await page.context().addCookies([{ name: "role", value: role, url }]);
}

test.describe("the devtools panel", { tag: "@matrix" }, () => {
  test("a cold first load and the first opening cause no error and no reload", async ({ page, server }) => {
    const documents: string[] = [];
    page.on("request", (request) => request.isNavigationRequest() && documents.push(request.url()));
    const response = await open(page, "/");
    expect(await response.text()).not.toContain("devtools");
    await expect(await openTab(page, "Routes")).toContainText("/notes/:id");
    expect(documents).toHaveLength(1);
    expect(server.output()).not.toMatch(/reloading|new dependencies|Pre-transform error/);
  });

  test("while closed it is unseen by the app's locators and styles, and covers only a corner", async ({ page }) => {
    await open(page, "/");
    await expect(launcherOf(page)).toBeAttached();
    await expect(page.getByRole("button")).toHaveText(["Add tea", "Make it free"]);
    await expect(page.locator("body react-layers-devtools")).toHaveCount(0);
    const covered = await page.evaluate(() =>
      [19, 36].map((inset) => document.elementFromPoint(innerWidth - inset, innerHeight - inset)?.localName),
    );
    expect(covered).toEqual(["react-layers-devtools", "html"]);

    await page.addStyleTag({ content: "* { font-size: 40px !important; letter-spacing: 9px !important }" });
    const panel = await openTab(page, "Routes");
    await expect(panel).toHaveCSS("font-size", "13px");
    await expect(panel).toHaveCSS("letter-spacing", "normal");
    await clickLauncher(page);
    await expect(page.locator("react-layers-panel")).toHaveCount(0);
  });

  test("names a refusal by signedIn, by allow, and by a mutation's own rule", async ({ page, server }) => {
    await open(page, "/");
    await openTab(page, "Routes");
    await page.request.get("/diaries/han");
    await expect(lastRefusal(page)).toContainText("/diaries/han needs a session, and the visitor was a guest.");
    await signIn(page, server.url, "editor");
    await page.request.get("/diaries/han");
    await expect(lastRefusal(page)).toContainText("/diaries/han needs a yes from allow, and the visitor had editor.");
    await page.request.post("/diaries/leia?_mutation=diary.burn&_route=/diaries/leia");
    await expect(lastRefusal(page)).toContainText("The mutation diary.burn at /diaries/leia needs admin");
  });

  test("shows the route tree, with the open routes and what this visitor may open", async ({ page, server }) => {
    await signIn(page, server.url, "editor");
    await open(page, "/");
    const panel = await openTab(page, "Routes");
    await expect(panel).toContainText("Signed in as leia, with editor.");
    await expect(panel.locator(".tree .row")).toHaveText([
      "home /",
      "note /notes/:id",
      "staff /staff fallback: home has editor or admin",
      "keys /staff/keys fallback: home needs editor or admin, and admin",
      "vault /vault needs owner",
      "diary /diaries/:id has a session allow: isOwner",
      "diary.burn mutation needs admin allow: isOwner",
      "contact /contact",
      "contact.send mutation open to guests",
      "./notes-api.ts /api/notes/:id",
    ]);
    await expect(panel.locator("[aria-current] b")).toHaveText("home");
    await page.getByRole("link", { name: "First note" }).click();
    await expect(panel.locator("[aria-current] b")).toHaveText("note");
    await panel.getByRole("textbox", { name: "Filter" }).fill("keys");
    await expect(panel.locator(".tree b")).toHaveText(["staff", "keys"]);
  });

  test("says why the browser's guard refused, also before the panel was opened", async ({ page, server }) => {
    await signIn(page, server.url, "editor");
    await open(page, "/");
    await page.getByRole("link", { name: "Keys" }).click();
    await expect(page).toHaveURL(/returnTo/);
    await openTab(page, "Routes");
    await expect(lastRefusal(page)).toContainText(
      "/staff/keys needs admin, and the visitor had editor. The browser’s guard sent them to /.",
    );
  });

  test("says why the server's guard refused, and hears of the next refusal as it happens", async ({
    page,
    request,
  }) => {
    await open(page, "/staff/keys?token=hunter2");
    const panel = await openTab(page, "Routes");
    await expect(lastRefusal(page)).toContainText(
      "/staff/keys needs editor or admin, and the visitor was a guest. The server’s guard sent them to /.",
    );
    expect((await request.get("/vault", { headers: { Cookie: "role=admin" } })).status()).toBe(403);
    await expect(lastRefusal(page)).toContainText(
      "/vault needs owner, and the visitor had admin. The server’s guard answered 403.",
    );
    await expect(panel).not.toContainText("hunter2");
  });

  test("shows each query entry live, as text, and refreshes and drops it", async ({ page, errors }) => {
    await open(page, "/notes/1");
    const panel = await openTab(page, "Queries");
    const entry = panel.getByRole("listitem", { name: 'notes [{"id":"1"}]' });
    await expect(entry).toContainText(/FULFILLED\s+fresh · \d+ s ago · in use note:1/);
    await entry.getByText("payload").click();
    await expect(entry.getByText(/^body: /)).toHaveText(
      String.raw`body: "<img src=\"x\" onerror=\"document.title = 1\">"`,
    );
    await expect(page.locator("img")).toHaveCount(0);

    errors.allow("status of 500");
    await page.route("**/api/notes/1", (route) => route.fulfill({ status: 500 }), { times: 1 });
    await entry.getByRole("button", { name: "Refresh" }).click();
    await expect(entry).toContainText(/REJECTED.*error: Error: The note is lost\./);

    await page.route("**/api/notes/1", (route) => route.fulfill({ json: { title: "Rewritten" } }));
    const release = await holdRequests(page, "**/api/notes/1");
    await entry.getByRole("button", { name: "Refresh" }).click();
    await expect(entry).toContainText("refreshing");
    release();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Rewritten");
    await expect(entry).toContainText('title: "Rewritten"');

    await page.getByRole("link", { name: "Home" }).click();
    await expect(entry).toContainText("unused");
    await entry.getByRole("button", { name: "Drop" }).click();
    await expect(panel.getByRole("tabpanel")).toHaveText("Nothing is cached yet.");
    await expect(panel.getByRole("tabpanel")).toBeFocused();
  });

  test("the open page asks again for an entry that is dropped", async ({ page }) => {
    await open(page, "/notes/2");
    await page.route("**/api/notes/2", (route) => route.fulfill({ json: { title: "Asked again" } }));
    await (await openTab(page, "Queries")).getByRole("button", { name: "Drop" }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Asked again");
  });

  test("shows keyed pubs, and logs their changes by action name from the start", async ({ page }) => {
    await open(page, "/");
    await page.getByRole("button", { name: "Add tea" }).click();
    const panel = await openTab(page, "Pubs");
    await page.getByRole("button", { name: "Make it free" }).click();
    await expect(panel.getByText(/^cart: /)).toHaveText("cart: {items: Array(1), total: 0}");
    const changes = panel.getByRole("list", { name: "Changes" }).getByRole("listitem");
    await expect(changes).toHaveText([
      /^no action .*cart\.total: 6 → 0$/,
      /^addTea .*cart\.items\[0\]\.count: 1 → 2cart\.total: 3 → 6$/,
    ]);
    await panel.getByRole("button", { name: "Clear" }).click();
    await expect(changes).toHaveCount(0);
  });

  test("works by keyboard alone, keeps its keys from the app, and stays open over a reload", async ({ page }) => {
    await open(page, "/");
    await expect(launcherOf(page)).toBeAttached();
    const panel = panelOf(page);
    const last = page.getByRole("button", { name: "Make it free" });
    await last.focus();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await expect(panel.getByRole("tab", { name: "Routes" })).toBeFocused();
    await page.evaluate(() => document.addEventListener("keydown", () => (document.title = "Heard")));
    await page.keyboard.press("ArrowLeft");
    await expect(panel.getByRole("tab", { name: "Pubs", selected: true })).toBeFocused();
    await page.keyboard.press("Escape");
    await expect(panel).toHaveCount(0);
    expect(await page.evaluate(() => [document.title, document.activeElement?.localName])).toEqual([
      "Home",
      "react-layers-devtools",
    ]);

    await last.focus();
    await page.keyboard.press("Alt+Shift+L");
    await expect(panel.getByRole("tab", { name: "Routes" })).toBeFocused();
    await page.keyboard.press("Escape");
    await expect(last).toBeFocused();

    await openTab(page, "Queries");
    await page.reload();
    await hydrated(page);
    await expect(panel.getByRole("tab", { selected: true })).toHaveText("Queries");
    await expect(panel.getByRole("tab", { selected: true })).not.toBeFocused();
  });

  test("passes axe on each tab, light and dark, and fits a phone", async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 640 });
    await open(page, "/staff/keys");
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
    await page.getByRole("button", { name: "Add tea" }).click();
    await page.getByRole("link", { name: "First note" }).click();
    await clickLauncher(page);
    const panel = panelOf(page);
    // axe measures contrast only inside the body.
    await page.locator("react-layers-panel").evaluate((host) => document.body.append(host));
    for (const [name, sample] of [
      ["Routes", "vault"],
      ["Queries", "FULFILLED"],
      ["Pubs", "addTea"],
    ]) {
      await panel.getByRole("tab", { name }).click();
      await expect(panel).toContainText(sample!);
      await expect(panel).toBeInViewport({ ratio: 1 });
      expect(await panel.getByRole("tabpanel").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
      for (const colorScheme of ["light", "dark"] as const) {
        await page.emulateMedia({ colorScheme });
        const { violations, passes } = await page.evaluate(() =>
          (Reflect.get(window, "axe") as typeof Axe).run("react-layers-panel"),
        );
        expect(violations, `${name}, ${colorScheme}`).toEqual([]);
        expect(passes.map(({ id }) => id)).toContain("color-contrast");
      }
    }
  });
});
