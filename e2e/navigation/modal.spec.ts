import axe from "axe-core";
import { expect, holdRequests, hydrated, open, recordRequests } from "../harness/index.ts";
import { heading, inEachMode, press, setCookie } from "./app.ts";

const dialog = (page) => page.getByRole("dialog");
const link = (page, name) => page.getByRole("link", { name, exact: true });
const scrollOf = (page) => page.evaluate(() => scrollY);

/** Opens the gallery, leaves a trace in it, and clicks a link. It gives a check that the gallery is as it was left. */
async function openFromGallery(page, name = "Photo A") {
  await open(page, "/gallery");
  await page.getByLabel("Filter").fill("typed");
  await link(page, name).scrollIntoViewIfNeeded();
  const scrolled = await scrollOf(page);
  await link(page, name).click();
  return async (address = "/gallery") => {
    await expect(page).toHaveURL(address);
    await expect(dialog(page)).toHaveCount(address === "/gallery" ? 0 : 1);
    await expect(heading(page)).toHaveText("Gallery at /gallery");
    await expect(page.getByLabel("Filter")).toHaveValue("typed");
    expect([scrolled > 0, await scrollOf(page)]).toEqual([true, scrolled]);
  };
}

inEachMode(
  (test) => {
    test("a modal opens over the page, with its address, title and styles, and passes axe", async ({ page }) => {
      const expectGallery = await openFromGallery(page);
      await expect(dialog(page)).toHaveAccessibleName("Modal of A");
      await expectGallery("/photos/1");
      await expect(page).toHaveTitle("Photo A");
      await expect(page.locator("h2")).toHaveCSS("color", "rgb(0, 0, 128)");
      expect(await dialog(page).evaluate((one) => one.matches(":modal") && one.contains(document.activeElement))).toBe(
        true,
      );
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => Reflect.get(window, "axe").run());
      expect(violations.map(({ help }) => help)).toEqual([]);
    });

    test("Back, Escape and close() close it, and Forward opens it again", async ({ page }) => {
      const expectGallery = await openFromGallery(page);
      for (const close of [() => page.goBack(), () => page.keyboard.press("Escape"), () => press(page, "Close")]) {
        await expect(page.locator("h2")).toHaveText("Modal of A");
        await close();
        await expectGallery();
        await expect(link(page, "Photo A")).toBeFocused();
        await expect(page).toHaveTitle("The app");
        await page.goForward();
      }
    });

    test("a reload gives the full page", async ({ page }) => {
      await openFromGallery(page);
      await expect(dialog(page)).toBeVisible();
      await page.reload();
      await hydrated(page);
      await expect(page.locator("main h2")).toHaveText("Page of A");
      await expect(dialog(page)).toHaveCount(0);
    });

    test("pending and an error show inside it", async ({ page }) => {
      const release = await holdRequests(page, /_layers/);
      const expectGallery = await openFromGallery(page, "Missing");
      await expect(dialog(page)).toHaveText("Loading");
      release();
      await expect(dialog(page)).toHaveText("Failed: 404");
      await expectGallery("/photos/9");
    });

    test("a refusal leads to the fallback as a full page, or shows inside", async ({ page }) => {
      await openFromGallery(page, "Vault");
      await expect(heading(page)).toHaveText("Sign in");
      await expect(dialog(page)).toHaveCount(0);
      await setCookie(page, "user", "ada");
      const expectGallery = await openFromGallery(page, "Cellar");
      await expect(dialog(page)).toHaveText("Failed: 403");
      await expectGallery("/cellar");
    });

    test("its mutations and actions refresh both pages, and one close() leaves all its history", async ({
      page,
      errors,
    }) => {
      errors.allow("status of 400");
      const expectGallery = await openFromGallery(page);
      await page.getByLabel("Name").fill("");
      await press(page, "Rename");
      await expect(dialog(page)).toContainText("Give it a name.");
      const requests = recordRequests(page);
      await page.getByLabel("Name").fill("B");
      await press(page, "Rename");
      await expect(page.locator("h2")).toHaveText("Modal of B");
      await expect(page.locator("li").first()).toHaveText("Photo B");
      expect(requests).toHaveLength(1);
      await press(page, "Touch");
      await expect(page.locator("li").first()).toHaveText("Photo B+");
      await link(page, "Next").click();
      await expect(page.locator("h2")).toHaveText("Modal of Other");
      await press(page, "Rename and close");
      await expectGallery();
      await expect(page.locator("li")).toHaveText(["Photo B+", "Photo Done"]);
    });

    test("a form that redirects to the page behind closes it", async ({ page }) => {
      const expectGallery = await openFromGallery(page, "Photo Other");
      // The list gets shorter, which must not move the page.
      await page.addStyleTag({ content: "ul { min-height: 100px } body { overflow-anchor: none }" });
      await press(page, "Remove");
      await expect(page.locator("li")).toHaveText(["Photo A"]);
      await expectGallery();
    });
  },
  ["React Router 8 dev"],
);
