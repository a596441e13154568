import type { Page } from "@playwright/test";
import { expect, holdRequests, open, recordRequests } from "../harness/index.ts";
import { withDatabase } from "./database.ts";
import { inEachMode, items, pathsOf, signIn, startAs, storm, title } from "./playground.ts";
import { button, crew, LONG_WAY, SEEDED_STOPS, stops, vote } from "./voyages.ts";

// A picture of one pixel.
const png = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==",
  "base64",
);

async function upload(page: Page, buffer: Buffer, mimeType = "image/png") {
  await page.getByLabel("Cover picture").setInputFiles({ name: "cover.png", mimeType, buffer });
  await button(page, "Upload").click();
}

inEachMode((test, mode) => {
  for (const javaScriptEnabled of mode === "build" ? [true, false] : [true]) {
    const how = javaScriptEnabled ? "with JavaScript" : "without JavaScript";

    test(`a voyage is created, planned, edited and deleted ${how}`, async ({ newVisitor, errors, app }) => {
      errors.allow("status of 400");
      const page = await newVisitor({ javaScriptEnabled });
      await startAs(page, "ilsa");
      await (javaScriptEnabled ? open(page, "/voyages") : page.goto("/voyages"));

      await page.getByRole("link", { name: "Plan a voyage" }).click();
      await page.getByLabel("The idea").fill("<b>Tea</b> on every world");
      await button(page, "Create voyage").click();
      await expect(page.getByLabel("Title")).toHaveAccessibleDescription("A voyage needs a title.");
      await expect(page.getByLabel("Leaves on")).toHaveAccessibleDescription("Pick a day.");
      await page.getByLabel("Title").fill("Tea run");
      await page.getByLabel("Leaves on").fill("2333-02-28");
      await button(page, "Create voyage").click();
      await expect(title(page)).toHaveText(["Tea run"]);
      await expect(page.getByText("Leaves 28 February 2333")).toBeVisible();
      await expect(page.getByText("<b>Tea</b> on every world")).toBeVisible();
      const address = new URL(page.url()).pathname;

      const port = page.getByLabel("Port or planet");
      await port.fill("%");
      await port.press("Enter");
      await expect(page.getByRole("alert")).toContainText("No chart shows that port.");
      await expect(port).toHaveValue("%");
      for (const [index, text] of ["lastlight", "Underside"].entries()) {
        await port.fill(text);
        await port.press("Enter");
        await expect(stops(page)).toHaveCount(index + 1);
        await expect(port).toHaveValue("");
      }
      await vote(page, "Underside").click();
      await expect(stops(page)).toHaveText(["Underside", "Keeper's Jetty"]);
      await button(page, "Drop Keeper's Jetty").click();
      await expect(stops(page)).toHaveText(["Underside"]);

      await page.getByLabel("Sailor").selectOption("Tobren Oake");
      await button(page, "Invite").click();
      await expect(crew(page)).toHaveText(["Ilsa Varrow", "Tobren Oake"]);
      await upload(page, png);
      await expect(page.locator("img.cover")).toHaveJSProperty("naturalWidth", 1);

      await page.getByRole("link", { name: "Edit voyage" }).click();
      await expect(page.getByLabel("Leaves on")).toHaveValue("2333-02-28");
      await page.getByLabel("Title").fill("Coffee run");
      await button(page, "Save").click();
      await expect(title(page)).toHaveText(["Coffee run"]);
      await expect(page).toHaveURL(address);

      await page.getByRole("link", { name: "Edit voyage" }).click();
      await page.getByText("Call it off").click();
      await button(page, "Delete voyage").click();
      await expect(page).toHaveURL("/voyages");
      await expect(items(page, "Voyages")).toContainText(["Returning a library book", "To sign the guest book"]);
      await expect(items(page, "Voyages")).toHaveCount(2);
      const left = ["covers", "crew", "stops", "votes"].map((table) => `SELECT 1 FROM ${table} WHERE voyageId = ?1`);
      const id = address.split("/").at(-1)!;
      expect((await withDatabase(app, (client) => client.execute(left.join(" UNION "), [id]))).rows).toEqual([]);
    });
  }

  if (mode === "dev") return;

  test("a vote moves its stop at once, costs one request, and is taken back if it fails", async ({ page, errors }) => {
    errors.allow("status of 503");
    const voted = ["Eye of the Storm", "Glassblowers' Quay", "Nightlight Grove", "Port Somewhere"];
    await startAs(page, "user");
    await open(page, LONG_WAY);
    const requests = recordRequests(page, /^POST \/voyages/);
    let release = await holdRequests(page, /_mutation=voyage.vote/);
    await vote(page, "Glassblowers' Quay").click();
    await expect(stops(page)).toHaveText(voted);
    const answered = page.waitForResponse(/_mutation=voyage.vote/);
    release();
    await answered;
    expect(pathsOf(requests)).toEqual([`POST ${LONG_WAY}.data`]);

    await storm(page).check();
    release = await holdRequests(page, /_mutation=voyage.vote/);
    await vote(page, "Glassblowers' Quay").click();
    await expect(stops(page)).toHaveText(SEEDED_STOPS);
    release();
    await expect(page.getByRole("alert")).toHaveText("Not saved. A solar storm has knocked out the relay.");
    await expect(stops(page)).toHaveText(voted);
    await expect(vote(page, "Glassblowers' Quay")).toHaveAttribute("aria-pressed", "true");
  });

  test("ports are suggested while typing, and a click proposes one", async ({ page, errors }) => {
    errors.allow("status of 400");
    const suggestions = page.getByRole("group", { name: "Ports" }).getByRole("button");
    await startAs(page, "admin");
    await open(page, LONG_WAY);
    await page.getByLabel("Port or planet").pressSequentially("marrow");
    await expect(suggestions).toHaveText(["Driftwood Harbour Marrowsea", "Port Somewhere Marrowsea"]);
    await suggestions.last().click();
    await expect(page.getByRole("alert")).toHaveText("Port Somewhere is a stop already.");
    await suggestions.first().click();
    await expect(stops(page)).toContainText(["Driftwood Harbour"]);
    await expect(suggestions).toHaveCount(0);
  });

  test("editing opens over the voyage, closes in three ways, and is a full page after a reload", async ({ page }) => {
    const link = page.getByRole("link", { name: "Edit voyage" });
    const dialog = page.getByRole("dialog", { name: "Edit voyage" });
    await startAs(page, "user");
    await open(page, LONG_WAY);
    await page.getByLabel("Port or planet").fill("half a thought");
    for (const close of [
      () => page.keyboard.press("Escape"),
      () => page.goBack(),
      () => button(page, "Close").click(),
    ]) {
      await link.click();
      await expect(dialog.getByLabel("Title")).toBeFocused();
      await expect(page).toHaveURL(`${LONG_WAY}/edit`);
      await close();
      await expect(dialog).toBeHidden();
      await expect(page).toHaveURL(LONG_WAY);
      await expect(link).toBeFocused();
    }
    await expect(page.getByLabel("Port or planet")).toHaveValue("half a thought");

    await link.click();
    await expect(dialog).toBeVisible();
    await page.reload();
    await expect(title(page)).toHaveText("Edit voyage");
    await expect(dialog).toBeHidden();
  });

  if (mode !== "build") return;

  test("a guest signs in first, and a stranger cannot tell that the voyage exists", async ({ page, errors }) => {
    errors.allow("status of 404");
    await open(page, LONG_WAY);
    await signIn(page, "ilsa");
    await expect(title(page)).toHaveText("Uncharted space");
    for (const address of [LONG_WAY, `${LONG_WAY}/edit`, "/voyages/none", "/voyages/none/edit"]) {
      const response = await page.request.get(address);
      expect(response.status(), address).toBe(404);
      expect(await response.text()).not.toContain("The long way round");
    }
  });

  test("the crew has none of the captain's controls, and the server refuses their forms", async ({ newVisitor }) => {
    const page = await newVisitor({ javaScriptEnabled: false });
    const controls = page.getByRole("button", { name: /^(Drop|Dismiss|Invite)/ });
    const formOf = (name: string) => page.locator("form", { has: button(page, name) }).getAttribute("action");
    await startAs(page, "user");
    await page.goto(`${LONG_WAY}/edit`);
    await page.getByText("Call it off").click();
    const actions = [await formOf("Save"), await formOf("Delete voyage")];
    await page.goto(LONG_WAY);
    await expect(controls).toHaveCount(6);
    actions.push(await formOf("Drop Port Somewhere"), await formOf("Dismiss"), await formOf("Invite"));

    await startAs(page, "admin");
    const form = { title: "Mutiny", about: "", leaves: "2331-01-01", port: "Port Somewhere", account: "user" };
    for (const action of actions) {
      expect((await page.request.post(action!, { form })).url(), action!).toMatch(/\/login\?.*refused=1/);
    }
    await page.goto(`${LONG_WAY}/edit`);
    await expect(page).toHaveURL(/\/login\?.*refused=1/);
    await page.goto(LONG_WAY);
    await expect(title(page)).toHaveText("The long way round");
    await expect(stops(page)).toHaveText(SEEDED_STOPS);
    await expect(crew(page)).toHaveText(["Tobren Oake", "Marisol Teague"]);
    await expect(controls).toHaveCount(0);
    await expect(page.getByRole("link", { name: "Edit voyage" })).toHaveCount(0);
  });

  test("a cover is a picture of modest size, and only the crew gets it back", async ({ page, errors, request }) => {
    errors.allow("status of 400", "status of 413");
    await startAs(page, "admin");
    await open(page, LONG_WAY);
    await upload(page, Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'));
    await expect(page.getByRole("alert")).toHaveText("A cover is a PNG, JPEG or WebP picture.");
    await upload(page, Buffer.concat([png], 2_000_001));
    await expect(page.getByRole("alert")).toHaveText("A cover may have up to 2 MB.");
    await expect(page.locator("img.cover")).toHaveCount(0);

    await upload(page, png, "text/html");
    const address = (await page.locator("img.cover").getAttribute("src"))!;
    const response = await page.request.get(address);
    expect(await response.body()).toEqual(png);
    expect(response.headers()).toMatchObject({
      "content-type": "image/png",
      "x-content-type-options": "nosniff",
      "cache-control": expect.stringContaining("private"),
    });
    await upload(page, png);
    await expect(page.locator("img.cover")).not.toHaveAttribute("src", address);

    expect((await request.get(address)).url()).toContain("/login?");
    await startAs(page, "ilsa");
    expect((await page.request.get(address)).status()).toBe(404);
  });
});
