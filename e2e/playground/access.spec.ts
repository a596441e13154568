import { expect, hydrated, open, recordRequests, type Server } from "../harness/index.ts";
import { inEachMode, menu, signIn, startAs, title } from "./playground.ts";

const toLogin = /\/login\?returnTo=%2Fadmin%2Fusers(&|$)/;

/** Gives a function that lists who has run the admin's query since now, from the server's audit lines. */
function auditOf(server: Server) {
  const start = server.output().length;
  return () =>
    server
      .output()
      .slice(start)
      .match(/(?<=\[audit\] )\S+/g) ?? [];
}

inEachMode((test, mode) => {
  if (mode === "compiled") return;

  test("a guest who loads the admin area signs in and is back there", async ({ page, server }) => {
    const audit = auditOf(server);
    await open(page, "/admin/users");
    await expect(page).toHaveURL(toLogin);
    expect(audit()).toEqual([]);

    await signIn(page, "admin");
    await expect(page).toHaveURL("/admin/users");
    await expect(page.getByRole("row", { name: "Tobren Oake" })).toBeVisible();
    await expect.poll(audit).toEqual(["admin"]);
  });

  test("a guest who clicks into the admin area signs in and is back there", async ({ page, server }) => {
    const audit = auditOf(server);
    await open(page, "/");
    const requests = recordRequests(page, /^GET \/admin\/users(\.data|\?|$)/);
    await page.getByRole("link", { name: "Try the admin's door" }).click();
    await expect(page).toHaveURL(toLogin);
    expect(requests).toEqual([]);

    await signIn(page, "admin");
    await expect(page.getByRole("row", { name: "Tobren Oake" })).toBeVisible();
    await expect(page).toHaveURL("/admin/users");
    await expect.poll(audit).toEqual(["admin"]);
  });

  test("a plain user stays out of the admin area", async ({ page, server }) => {
    const audit = auditOf(server);
    await open(page, "/admin/users");
    await signIn(page, "user");
    await expect(page.getByText("You are Tobren Oake.")).toBeVisible();
    await expect(page).toHaveURL(toLogin);

    await menu(page).getByRole("link", { name: "Home" }).click();
    await page.getByRole("link", { name: "Try the admin's door" }).click();
    await expect(page).toHaveURL(toLogin);
    await open(page, "/admin/users");
    await expect(page).toHaveURL(toLogin);
    expect(await (await page.request.get("/admin/users.data")).text()).not.toContain("Marisol");
    expect(audit()).toEqual([]);
  });

  if (mode === "dev") return;

  test("the menu follows the visitor, and the next one sees none of the first one's ships", async ({
    page,
    errors,
  }) => {
    errors.allow("status of 401");
    const yours = menu(page).getByRole("list", { name: "Yours" }).getByRole("link");
    await open(page, "/login");
    await expect(yours).toHaveText(["Trip"]);
    await signIn(page, "admin", "wrong");
    await expect(page.getByRole("alert")).toHaveText("That account and password do not match.");
    errors.seen.length = 0;

    await signIn(page, "admin");
    await expect(page.getByText("Harbour tug")).toBeVisible();
    await expect(yours).toHaveText(["Voyages", "Trip", "Dashboard", "Admin"]);

    await page.getByRole("button", { name: "Sign out" }).click();
    await expect(page).toHaveURL("/");
    await expect(yours).toHaveText(["Trip"]);
    await page.getByRole("link", { name: "Sign in" }).click();
    await signIn(page, "user");
    await expect(title(page)).toHaveText("Welcome, Tobren Oake");
    await expect(page.getByText("Canopy hopper")).toBeVisible();
    await expect(page.getByText("Harbour tug")).toHaveCount(0);
    await expect(yours).toHaveText(["Voyages", "Trip", "Dashboard"]);
    // Signing out asked for nobody's ships.
    expect(errors.seen).toEqual([]);
  });

  test("signing in works without JavaScript", async ({ newVisitor }) => {
    const page = await newVisitor({ javaScriptEnabled: false });
    await page.goto("/admin/users");
    await signIn(page, "admin");
    await expect(page.getByRole("row", { name: "Tobren Oake" })).toBeVisible();
  });

  test("a .server query is cached in the browser like any other", async ({ page }) => {
    await startAs(page, "admin");
    await open(page, "/admin");
    const requests = recordRequests(page);
    const tabs = page.getByRole("navigation", { name: "Admin" });
    for (let round = 0; round < 2; round++) {
      await tabs.getByRole("link", { name: "Users" }).click();
      await expect(page.getByRole("table", { name: "Users" })).toBeVisible();
      await tabs.getByRole("link", { name: "Census" }).click();
      await expect(page.getByRole("definition")).toHaveText(["12", "15", "4", "3"]);
    }
    expect(requests).toEqual([expect.stringContaining("GET /admin/users.data")]);
  });

  test("<Private> leaves its stub in the HTML, and shows its content after hydration", async ({ newVisitor }) => {
    const page = await newVisitor({ timezoneId: "Pacific/Auckland" });
    await startAs(page, "user");
    const response = await page.goto("/dashboard");
    expect((await response!.text()).replaceAll("<!-- -->", "")).toContain("set to local time");
    await hydrated(page);
    await expect(page.getByText("set to Pacific/Auckland time")).toBeVisible();
  });

  test("the client build holds nothing of the .server files", async ({ app }) => {
    const client = Object.values(await app.readAll("build/client")).join();
    const server = await app.read("build/server/index.js");
    for (const secret of ["[audit]", "lantern-demo-secret", "Mostly Airtight", "passwordHash"]) {
      expect(server.includes(secret), `the server has ${secret}`).toBe(true);
      expect(client.includes(secret), `the client has ${secret}`).toBe(false);
    }
  });
});
