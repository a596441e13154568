import { expect, modes, open, recordRequests, testApp } from "../harness/index.ts";
import { addRoute, DOCUMENT_REMOUNTED, items, menu, playground, title } from "./playground.ts";

// These edit files, so they have a copy of their own.
const test = testApp(playground, modes.dev);

test.describe("dev", { tag: "@matrix" }, () => {
  test("a cold first load shows no error, and no page makes the dev server reload", async ({ page, server }) => {
    const documents: string[] = [];
    page.on("domcontentloaded", () => documents.push(page.url()));
    await open(page, "/");
    for (const name of ["Planets", "People", "Films", "Signals", "Forecast"]) {
      await menu(page).getByRole("link", { name }).click();
      await expect(title(page)).toHaveText(name);
    }
    expect(documents).toHaveLength(1);
    expect(server.output()).not.toMatch(/error|warn|reloading/i);
  });

  test("editing a page keeps pub state and the cache", async ({ page, app }) => {
    await open(page, "/forecast");
    await expect(items(page, "Forecast")).toHaveCount(12);
    const requests = recordRequests(page, /^GET \/(api\/|(forecast|trip|planets\/rime)$)/);
    await app.edit("playground/forecast/forecast.tsx", 'title="Forecast"', 'title="Outlook"');
    await expect(title(page)).toHaveText("Outlook");

    await menu(page).getByRole("link", { name: "Planets" }).click();
    await page.getByRole("link", { name: "Rime" }).click();
    await page.getByRole("button", { name: "Add to trip" }).click();
    await app.edit("playground/planets/planet.tsx", "} world<", "} planet<");
    await expect(page.getByText("ice planet")).toBeVisible();

    await menu(page).getByRole("link", { name: "Trip" }).click();
    await page.getByLabel("Name of the trip").fill("Kept");
    await app.edit("playground/trip/trip.tsx", 'title="Your trip"', 'title="Your voyage"');
    await expect(title(page)).toHaveText("Your voyage");
    await expect(page.getByLabel("Name of the trip")).toHaveValue("Kept");
    await expect(items(page, "Stops")).toContainText(["Rime"]);
    expect(requests).toEqual([]);
  });

  test("editing a page that is a MetaPlate keeps pub state too", async ({ page, app }) => {
    await open(page, "/planets/kiln");
    await page.getByRole("button", { name: "Add to trip" }).click();
    await menu(page).getByRole("link", { name: "Planets" }).click();
    await expect(title(page)).toHaveText("Planets");
    await app.edit("playground/planets/list.tsx", 'title="Planets"', 'title="Worlds"');
    await expect(title(page)).toHaveText("Worlds");
    await expect(menu(page).getByRole("link", { name: "Trip" })).toHaveText("Trip 1");
  });

  test("a route that is added to the config needs no restart", async ({ page, app, errors, newVisitor }) => {
    errors.allow(DOCUMENT_REMOUNTED);
    await open(page, "/trip");
    await app.write({
      "playground/comets.tsx": "export default function Comets({ data }) { return <h1>{data.length} people</h1>; }",
      "playground/routes.ts": addRoute(`{ name: "comets", path: "/comets", query: "./people/queries.server.ts#people",
      component: "./comets.tsx", nav: { label: "Comets", section: "atlas" } }`),
    });
    await expect(menu(page).getByRole("link", { name: "Comets" })).toBeVisible();
    await expect.poll(async () => (await page.request.get("/comets")).text()).toContain("15<!-- --> people");

    const next = await newVisitor();
    await open(next, "/trip");
    await menu(next).getByRole("link", { name: "Comets" }).click();
    await expect(title(next)).toHaveText("15 people");
  });
});
