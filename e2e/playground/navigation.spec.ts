import { expect, open, recordRequests } from "../harness/index.ts";
import { inEachMode, items, menu, pathsOf, title } from "./playground.ts";

inEachMode((test, mode) => {
  if (mode !== "build") return;

  test("the menu and the breadcrumbs follow the address and the page's data", async ({ page }) => {
    const crumbs = page.getByRole("navigation", { name: "Breadcrumbs" }).getByRole("listitem");
    const active = menu(page).locator("[aria-current]");
    const response = await open(page, "/films/3");
    expect(await response.text()).toContain('<li aria-current="page">Overdue</li>');
    await expect(active).toHaveText(["Films"]);
    await expect(page.getByRole("link", { name: "React Router" })).toHaveAttribute("href", /^https:\/\/reactrouter/);

    await page.getByRole("link", { name: "Ochre" }).click();
    await expect(crumbs).toHaveText(["Planets", "Ochre"]);
    await expect(active).toHaveText(["Planets"]);
    await crumbs.getByRole("link", { name: "Planets" }).click();
    await expect(title(page)).toHaveText("Planets");
    await expect(crumbs).toHaveText(["Planets"]);
  });

  test("filters merge into the address, and Back undoes them from the cache", async ({ page }) => {
    const names = items(page, "Planets").locator("strong");
    await open(page, "/planets?climate=ocean&from=mail");
    await expect(names).toHaveText(["Marrowsea", "Halcyon"]);
    await page.getByRole("button", { name: "size" }).click();
    await expect(names).toHaveText(["Halcyon", "Marrowsea"]);
    await page.getByRole("searchbox").pressSequentially("marr");
    await expect(page).toHaveURL("/planets?climate=ocean&from=mail&sort=size&q=marr");
    await expect(names).toHaveText(["Marrowsea"]);
    await page.getByRole("button", { name: "ice" }).click();
    await expect(page.getByText("No planet fits that.")).toBeVisible();

    const requests = recordRequests(page);
    await page.goBack();
    await expect(names).toHaveText(["Marrowsea"]);
    await page.goBack();
    await expect(names).toHaveText(["Marrowsea", "Halcyon"]);
    await expect(page.getByRole("searchbox")).toHaveValue("");
    expect(requests).toEqual([]);
  });

  test("a search value that the schema refuses is a 400", async ({ page, errors }) => {
    errors.allow("status of 400");
    expect((await open(page, "/planets?climate=cheese")).status()).toBe(400);
    await expect(page.getByRole("alert")).toContainText("climate");
  });

  test("hash tabs load directly, fetch only their own query, and follow Back", async ({ page }) => {
    const requests = recordRequests(page);
    const tabs = page.getByRole("navigation", { name: "About this planet" });
    await open(page, "/planets/marrowsea#/moons");
    await expect(items(page, "Moons")).toContainText(["Tug", "Dinghy"]);
    await tabs.getByRole("link", { name: "Residents" }).click();
    await expect(items(page, "People")).toContainText(["Ilsa Varrow", "Marisol Teague"]);
    await tabs.getByRole("link", { name: "Survey" }).click();
    await expect(page.getByText("6,800 km")).toBeVisible();
    await page.goBack();
    await expect(tabs.locator("[aria-current]")).toHaveText(["Residents"]);
    await expect(items(page, "People")).toHaveCount(2);
    expect(pathsOf(requests)).toEqual(["GET /planets/marrowsea", "GET /planets/marrowsea/residents.data"]);
  });

  test("the keyboard alone skips the menu and follows a link", async ({ page }) => {
    await open(page, "/");
    await page.keyboard.press("Tab");
    await expect(page.getByRole("link", { name: "Skip to content" })).toBeInViewport();
    await page.keyboard.press("Enter");
    await page.keyboard.press("Tab");
    await expect(page.getByRole("link", { name: "Explore the planets" })).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(title(page)).toHaveText("Planets");
  });
});
