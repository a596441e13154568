import type { Page } from "@playwright/test";
import { eachMode, expect, holdRequests, type Mode, recordRequests } from "../harness/index.ts";

const source = { from: new URL("./fixture", import.meta.url), files: { "vite.config.ts": null } };

const bundled =
  (VARIANT: string, NODE_ENV: string): Mode =>
  async (app) => {
    const { code, output } = await app.run(["node", "build.js"], { VARIANT, NODE_ENV });
    expect(code, output).toBe(0);
    return app.start(["node", "build/server/server.js"], { NODE_ENV });
  };

const inEachVariant = eachMode(source, {
  server: bundled("server", "production"),
  spa: bundled("spa", "production"),
  strategy: bundled("strategy", "development"),
});

const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
const ranInBrowser = (page: Page) => page.evaluate(() => Reflect.get(window, "ran"));

inEachVariant((test, variant) => {
  const base = variant === "strategy" ? "/base" : "";
  const signIn = (page: Page, user: string) => page.request.get(`/api/sign-in/${user}`);
  const open = async (page: Page, path: string) => {
    await page.goto(base + path);
    await expect(page.locator("[data-live=true]")).toBeVisible();
  };

  test("a visitor follows named links through queries, a lazy page and a hash route", async ({ page }) => {
    await open(page, "/people?other=1");
    await expect(page.getByRole("listitem")).toHaveText(["Luke", "Leia"]);
    const requests = recordRequests(page);
    const release = await holdRequests(page, "**/api/people/1");
    await link(page, "Luke").click();
    await expect(page.getByRole("progressbar")).toBeVisible();
    await expect(page).toHaveURL(`${base}/people/1`);
    release();
    await expect(page.getByRole("heading")).toHaveText("Luke");
    await expect(page.getByTestId("crumbs")).toHaveText("People > Luke");
    await link(page, "Friend").click();
    await expect(page.getByRole("heading", { level: 2 })).toHaveText("Friend: Leia");
    await link(page, "People").click();
    await expect(page.getByRole("listitem")).toHaveCount(2);
    expect(requests.filter((line) => line.includes("people"))).toEqual(["GET /api/people/1", "GET /api/people/2"]);

    const prefetched = page.waitForResponse("**/api/people/2");
    await link(page, "Leia").hover();
    await prefetched;
  });

  test("an action refreshes the page's query, and failures keep the layout", async ({ page, errors }) => {
    errors.allow("status of 404", "status of 400");
    await open(page, "/people/4");
    await page.getByLabel("Name").fill("Solo");
    await page.getByRole("button", { name: "Rename" }).click();
    await expect(page.getByRole("heading")).toHaveText("Solo");
    await open(page, "/people/99");
    await expect(page.getByRole("alert")).toHaveText("404");
    await open(page, "/people?limit=many");
    await expect(page.getByRole("alert")).toHaveText("400");
    await page.goto(`${base}/nowhere`);
    await expect(page.getByRole("alert")).toHaveText("404");
    await open(page, "/drawing");
    await expect(page.getByRole("heading")).toContainText("Drawn at");
  });

  test("nothing behind a guard runs for a guest, who signs in and is brought back", async ({ page, errors }) => {
    errors.allow("status of 403");
    await open(page, "/");
    await expect(page.getByRole("navigation").getByRole("link")).toHaveText(["Home", "People"]);
    const requests = recordRequests(page);
    await link(page, "/club/parts").click();
    await expect(page.getByRole("alert")).toHaveText("403");
    await link(page, "Home").click();
    await expect(page.getByRole("heading")).toHaveText(["Welcome"]);
    for (const path of ["/admin", "/admin/plain", "/admin/lazy"]) {
      await link(page, path).click();
      await expect(page).toHaveURL(`${base}/login?returnTo=${encodeURIComponent(path)}`);
    }
    expect(await ranInBrowser(page)).toEqual([]);
    expect(requests).not.toContain("GET /api/secret");

    await page.getByRole("button", { name: "Sign in" }).click();
    const extra = variant === "strategy" ? " from the strategy" : "";
    await expect(page.getByRole("heading")).toHaveText(["Admin area", `lazy for ada${extra}`]);
    await expect(page.getByRole("navigation").getByRole("link")).toHaveText(["Home", "People", "Admin"]);
    await link(page, "/admin/plain").click();
    await expect(page.getByRole("heading", { level: 2 })).toHaveText(`plain for ada${extra}`);
    expect(await ranInBrowser(page)).toEqual(
      variant === "strategy" ? ["lazy", "plain"] : ["lazy", "middleware", "plain"],
    );
    await link(page, "/admin/vault").click();
    await expect(page.getByRole("heading")).toHaveText(["Welcome"]);

    await page.getByRole("button", { name: "Post" }).click();
    await expect(page.getByRole("alert")).toHaveText("403");
    expect(await ranInBrowser(page)).not.toContain("post");
  });

  test("one visitor's data is gone for the next", async ({ page }) => {
    await signIn(page, "eve");
    await open(page, "/admin");
    await expect(page.getByRole("heading", { level: 2 })).toHaveText("secret of eve");
    await page.getByRole("button", { name: "Sign out" }).click();
    await expect(page.getByTestId("visitor")).toHaveText("guest");
    await link(page, "/admin").click();
    await page.getByRole("button", { name: "Sign in" }).click();
    await expect(page.getByRole("heading", { level: 2 })).toHaveText("secret of ada");
  });

  if (variant === "spa") return;

  test("the server's page hydrates with its data, session and pubs, and asks for nothing", async ({ page }) => {
    await signIn(page, "bob");
    const html = await (await page.request.get(`${base}/people/1`)).text();
    expect(html).toMatch(/visitor">bob<.*seen">person 1<.*<h1>Luke<\/h1>/);
    const requests = recordRequests(page);
    await open(page, "/people/3");
    await expect(page.getByRole("heading")).toHaveText("</script><script>alert(1)</script>");
    await expect(page.getByText("Born in 1977")).toBeVisible();
    await expect(page.getByTestId("seen")).toHaveText("person 3");
    await link(page, "Friend").click();
    await expect(page.getByRole("heading", { level: 2 })).toHaveText("Friend: Leia");
    expect(requests).toEqual([`GET ${base}/people/3`, "GET /api/people/2"]);
  });

  test("the server guards pages and actions, also without JavaScript", async ({ newVisitor }) => {
    const page = await newVisitor({ javaScriptEnabled: false });
    await page.request.get("/api/ran");
    for (const path of ["/admin", "/admin/plain", "/admin/lazy"]) {
      const response = await page.request.get(base + path, { maxRedirects: 0 });
      expect(response.headers().location).toBe(`${base}/login?returnTo=${encodeURIComponent(path)}`);
    }
    expect((await page.request.get(`${base}/club/parts`)).status()).toBe(403);
    expect((await page.request.post(`${base}/club/plain`)).status()).toBe(403);
    expect(await (await page.request.get("/api/ran")).json()).toEqual([]);

    await page.goto(`${base}/admin`);
    await page.getByRole("button", { name: "Sign in" }).click();
    await expect(page.getByRole("heading", { level: 2 })).toHaveText("secret of ada");
    expect((await page.reload())!.headers()["cache-control"]).toBe("private, no-store");
    await signIn(page, "bob");
    await page.goto(`${base}/club/parts`);
    await expect(page.getByRole("heading")).toContainText("parts for bob");
    await page.goto(`${base}/drawing`);
    await expect(page.getByRole("main")).toHaveText("A drawing");
  });
});
