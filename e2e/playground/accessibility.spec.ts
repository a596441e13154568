import type { Page } from "@playwright/test";
import axe from "axe-core";
import { expect, open } from "../harness/index.ts";
import { inEachMode, startAs } from "./playground.ts";

// Each page, and something on it that comes last.
const pages = {
  "/": "text=Things to try",
  "/planets": "text=Lastlight",
  "/planets/bellwether": "text=Gravity",
  "/planets/bellwether#/moons": "text=Collie",
  "/planets/bellwether#/residents": "text=Governor Hask",
  "/people": "text=Governor Hask",
  "/people/1": "text=Appears in",
  "/films": "text=Overdue",
  "/films/1": "text=No homeworld",
  "/traffic": ".board",
  "/signals": "text=Older signals",
  "/forecast": "text=Lastlight",
  "/trip": "text=No stops yet",
  "/voyages": "text=Returning a library book",
  "/voyages/overdue": "text=Cover picture",
  "/voyages/overdue/edit": "text=Call it off",
  "/login": "text=Demo accounts",
  "/dashboard": "text=Harbour tug",
  "/admin": "text=Accounts",
  "/admin/users": "text=Roles",
  "/nowhere": "text=Uncharted space",
};

// axe takes a second or two for each page, so most wait for the matrix.
const inEveryRun = ["/", "/voyages/overdue"];

async function violations(page: Page): Promise<string[]> {
  const { violations } = await page.evaluate(() => (Reflect.get(window, "axe") as typeof axe).run());
  return violations.flatMap(({ help, nodes }) => nodes.map(({ target }) => `${help}: ${target}`));
}

async function expectToPassAndFit(page: Page) {
  await page.evaluate(axe.source);
  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 720 });
    expect(await violations(page), `at ${width}px`).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
}

inEachMode((test, mode) => {
  if (mode !== "build") return;

  for (const [address, last] of Object.entries(pages)) {
    const tag = inEveryRun.includes(address) ? [] : "@matrix";
    test(
      `${address} passes axe and fits, on a desktop and a phone, with no network`,
      { tag },
      async ({ page, errors, server }) => {
        if (address === "/nowhere") errors.allow("status of 404");
        const origins = new Set<string>();
        page.on("request", (request) => origins.add(new URL(request.url()).origin));
        await page.emulateMedia({ reducedMotion: "reduce" });
        await startAs(page, "admin");
        await open(page, address);
        await expect(page.locator(last)).toBeVisible();
        // The board's rows are all alike, and axe would take minutes over 10,000.
        await page.evaluate(() =>
          document.querySelectorAll(".board > :nth-child(n + 31)").forEach((row) => row.remove()),
        );
        await expectToPassAndFit(page);
        expect([...origins]).toEqual([server.url]);
      },
    );
  }

  test("a modal with a refused form passes axe and fits", async ({ page, errors }) => {
    errors.allow("status of 400");
    await startAs(page, "user");
    await open(page, "/voyages");
    await page.getByRole("link", { name: "Plan a voyage" }).click();
    await page.getByRole("button", { name: "Create voyage" }).click();
    await expect(page.getByRole("dialog").getByText("A voyage needs a title.")).toBeVisible();
    await expectToPassAndFit(page);
  });
});
