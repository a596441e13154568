import { expect, holdRequests, open, recordRequests } from "../harness/index.ts";
import { DOCUMENT_REMOUNTED, inEachMode, items, menu, pathsOf, storm, title } from "./playground.ts";

inEachMode((test, mode) => {
  test("a person is in the HTML, and the browser does not fetch them again", async ({ page, newVisitor }) => {
    const plain = await newVisitor({ javaScriptEnabled: false });
    await plain.goto("/people/1");
    await expect(title(plain)).toHaveText("Ilsa Varrow");
    await expect(plain).toHaveTitle("Ilsa Varrow · Lantern Atlas");

    const requests = recordRequests(page);
    await open(page, "/people/1");
    await page.getByText("In the cache: 1").click();
    await expect(items(page, "Cache entries")).toHaveText(['person [{"id":"1"}] FULFILLED']);
    expect(requests).toEqual(["GET /people/1"]);
  });

  test("a click shows pending and then the page, and going back makes no request", async ({ page }) => {
    await open(page, "/people/1");
    const requests = recordRequests(page);
    const release = await holdRequests(page, /\/people\/2\.data/);
    await page.getByText("In the cache").click();
    await page.getByRole("link", { name: "Next: Tobren Oake" }).click();
    await expect(page.getByRole("status")).toHaveText("Waiting for the relay…");
    await expect(page).toHaveURL("/people/2");
    await expect(items(page, "Cache entries").last()).toHaveText('person [{"id":"2"}] PENDING');
    await page.mouse.move(0, 0);

    release();
    await expect(title(page)).toHaveText("Tobren Oake");
    await expect(page).toHaveTitle("Tobren Oake · Lantern Atlas");
    await expect(items(page, "Cache entries").last()).toHaveText('person [{"id":"2"}] FULFILLED');

    await page.goBack();
    await expect(title(page)).toHaveText("Ilsa Varrow");
    expect(pathsOf(requests)).toEqual(["GET /people/2.data"]);
  });

  test("a failed load has the server's status and keeps the layout, and retry recovers", async ({ page, errors }) => {
    errors.allow("status of 503");
    await open(page, "/trip");
    await storm(page).check();
    expect((await open(page, "/people/3")).status()).toBe(503);
    await expect(page.getByRole("main").getByRole("alert")).toContainText("A solar storm has knocked out the relay.");
    await expect(menu(page)).toBeVisible();
    await expect(storm(page)).toBeChecked();

    await storm(page).uncheck();
    await page.getByRole("button", { name: "Try again" }).click();
    await expect(title(page)).toHaveText("Nima Solari");
  });

  test("a failed click shows the error, with pending and without, and retry recovers", async ({ page, errors }) => {
    errors.allow("status of 503");
    await open(page, "/people/1");
    for (const [link, heading] of [
      ["Next: Tobren Oake", "Tobren Oake"],
      ["Films", "Films"],
    ] as const) {
      await storm(page).check();
      await page.getByRole("link", { name: link }).click();
      await expect(page.getByRole("alert")).toContainText("Error 503");
      await storm(page).uncheck();
      await page.getByRole("button", { name: "Try again" }).click();
      await expect(title(page)).toHaveText(heading);
    }
  });

  test("an unknown person and an unknown address are a 404 with a working menu", async ({ page, errors }) => {
    errors.allow("status of 404", DOCUMENT_REMOUNTED);
    for (const address of ["/people/99", "/nowhere"]) {
      expect((await open(page, address)).status()).toBe(404);
      await expect(title(page)).toHaveText("Uncharted space");
      await menu(page).getByRole("link", { name: "Trip" }).click();
      await expect(title(page)).toHaveText("Your trip");
    }
  });

  if (mode === "dev") return;

  test("resting on a link fetches its query, so the click needs no request", async ({ page }) => {
    await open(page, "/people");
    const requests = recordRequests(page);
    await page.getByRole("link", { name: "Oona Hale" }).hover();
    await expect(page.locator(".cache")).toContainText('person [{"id":"12"}] FULFILLED');
    await page.getByRole("link", { name: "Oona Hale" }).click();
    await expect(title(page)).toHaveText("Oona Hale");
    expect(pathsOf(requests).filter((line) => line.includes("/people"))).toEqual(["GET /people/12.data"]);
  });

  test("a streamed page shows its frame first, and its data follows in the same response", async ({ page, app }) => {
    const requests = recordRequests(page);
    await app.write({ hold: "" });
    try {
      await page.goto("/forecast", { waitUntil: "commit" });
      await expect(page.getByRole("status")).toHaveText("Waiting for the relay…");
      await expect(menu(page)).toBeVisible();
    } finally {
      await app.write({ hold: null });
    }
    await expect(items(page, "Forecast")).toHaveCount(12);
    await expect(page.getByText("In the cache: 1")).toBeVisible();
    await expect(page).toHaveTitle("Forecast · Lantern Atlas");
    expect(requests).toEqual(["GET /forecast"]);
  });

  test("a page whose query reads an HTTP API asks that API from the browser", async ({ page }) => {
    await open(page, "/trip");
    const requests = recordRequests(page);
    await menu(page).getByRole("link", { name: "Forecast" }).click();
    await expect(items(page, "Forecast")).toHaveCount(12);
    expect(requests).toEqual(["GET /api/forecast"]);
  });

  test("an infinite list starts with the server's page and grows as it is scrolled", async ({ page }) => {
    const requests = recordRequests(page);
    await open(page, "/signals");
    await expect(items(page, "Signals")).toHaveCount(20);
    for (const count of [40, 60]) {
      await page.getByRole("contentinfo").scrollIntoViewIfNeeded();
      await expect(items(page, "Signals")).toHaveCount(count);
    }
    await expect(items(page, "Signals").last()).toContainText("#141");
    expect(pathsOf(requests)).toEqual(["GET /signals", "GET /signals.data", "GET /signals.data"]);
  });
});
