import { expect, holdRequests, open } from "../harness/index.ts";
import { inEachMode, items, menu, startAs, storm, title } from "./playground.ts";

inEachMode((test, mode) => {
  if (mode === "dev") return;

  test("MetaPlate shows a film, its characters and their homeworlds", async ({ page }) => {
    await open(page, "/films");
    await page.getByRole("link", { name: "Ahead of the Dawn" }).click();
    await expect(title(page)).toHaveText("Ahead of the Dawn");
    await expect(items(page, "Characters")).toHaveText([
      /Odile Frey.*Bellwether/,
      /Pell.*No homeworld/,
      /Sunniva Brandt.*Cinder/,
      /Lio Marchetti.*Kiln/,
      /Governor Hask.*Bellwether/,
    ]);
  });

  test("the caret stays put while typing in the middle of a field bound to a pub", async ({ page }) => {
    await open(page, "/trip");
    const field = page.getByLabel("Name of the trip");
    await field.press("Home");
    for (let step = 0; step < "The ".length; step++) await page.keyboard.press("ArrowRight");
    await page.keyboard.type("very ");
    await expect(field).toHaveValue("The very grand tour");
    await expect(field).toHaveJSProperty("selectionStart", "The very ".length);
    await expect(page.getByRole("region", { name: "Ticket" })).toContainText("The very grand tour");
  });

  test("a button, a list, a ticket and the menu's badge follow one pub", async ({ page }) => {
    const trip = menu(page).getByRole("link", { name: "Trip" });
    const ticket = page.getByRole("region", { name: "Ticket" }).getByRole("definition");
    await open(page, "/");
    for (const name of ["Kiln", "Thistle"]) {
      await page.getByRole("link", { name }).click();
      await page.getByRole("button", { name: "Add to trip" }).click();
      await expect(page.getByRole("button", { name: "Remove from trip" })).toBeVisible();
      await page.goBack();
    }
    await expect(trip).toHaveText("Trip 2");
    await trip.click();
    await expect(ticket).toHaveText(["2", "9"]);
    await page.getByRole("button", { name: "Remove Kiln" }).click();
    await expect(items(page, "Stops")).toContainText(["Thistle"]);
    await expect(items(page, "Stops")).toHaveCount(1);
    await expect(ticket).toHaveText(["1", "0"]);
    await expect(trip).toHaveText("Trip 1");
  });

  test("the trip outlasts a reload, is the same in another tab, and goes at sign-out", async ({ page, context }) => {
    await startAs(page, "user");
    await open(page, "/planets/kiln");
    await page.getByRole("button", { name: "Add to trip" }).click();
    await open(page, "/people");
    await expect(menu(page).getByRole("link", { name: "Trip" })).toHaveText("Trip 1");

    const other = await context.newPage();
    await open(other, "/trip");
    await expect(items(other, "Stops")).toContainText(["Kiln"]);
    await page.getByRole("button", { name: "Sign out" }).click();
    await expect(items(other, "Stops")).toContainText(["No stops yet."]);
    await expect(menu(page).getByRole("link", { name: "Trip" })).toHaveText("Trip");
  });

  test("the board holds 10,000 live rows, none of them in the HTML", async ({ page }) => {
    // The board then starts paused.
    await page.emulateMedia({ reducedMotion: "reduce" });
    const html = await (await open(page, "/traffic")).text();
    expect(html).toContain("Waiting for the relay");
    expect(html).not.toContain("Flights");

    // Looking for a role would make the browser describe every row.
    const rows = () => page.locator(".board").evaluate((list) => [...list.children].map((row) => row.textContent));
    const updates = page.locator(".controls dd").first();
    const before = await rows();
    expect(before).toHaveLength(10_000);
    await page.locator(".controls").getByText("Step").click();
    await expect(updates).toHaveText("250");
    const changed = (await rows()).filter((text, index) => text !== before[index]);
    expect(changed.length).toBeGreaterThan(200);
    expect(changed.length).toBeLessThanOrEqual(250);

    await page.locator(".controls").getByText("Resume").click();
    await expect(updates).toHaveText(/\d,\d{3}/);
  });

  test("a rename shows at once and is kept, or is taken back if it fails", async ({ page, errors }) => {
    errors.allow("status of 503");
    await startAs(page, "user");
    await open(page, "/dashboard");
    const row = items(page, "Ships").filter({ hasText: "Solar yacht" });
    const rename = async (name: string) => {
      const release = await holdRequests(page, /_mutation=dashboard.rename/);
      await row.getByRole("textbox").fill(name);
      await row.getByRole("textbox").press("Enter");
      await expect(row).toContainText(name);
      release();
    };

    await rename("Fair Weather");
    await expect(row.getByRole("textbox")).toHaveValue("");
    expect(await (await page.request.get("/dashboard")).text()).toContain("Fair Weather");

    await storm(page).check();
    await rename("Foul Weather");
    await expect(page.getByRole("alert")).toHaveText("Not saved. A solar storm has knocked out the relay.");
    await expect(row).toContainText("Fair Weather");
  });
});
