// What runtime/compat relies on, and only a real build in a real browser can show.
import { expect, open } from "../harness/index.ts";
import { heading, inEachMode, press } from "./app.ts";

inEachMode(
  (test) => {
    test("React Router's globals name each route's files, and the modules that have loaded", async ({ page }) => {
      await open(page, "/items/1");
      const found = await page.evaluate(() => ({
        route: Reflect.get(window, "__reactRouterManifest").routes.items,
        version: Reflect.get(window, "__reactRouterManifest").version,
        loaded: Object.keys(Reflect.get(window, "__reactRouterRouteModules")),
      }));
      expect(found).toMatchObject({
        route: { module: expect.stringMatching(/\.js$/), imports: expect.arrayContaining([expect.any(String)]) },
        version: expect.any(String),
        loaded: ["root", "shell", "items"],
      });
    });

    test("ScrollRestoration stores positions by location key, in sessionStorage", async ({ page }) => {
      await open(page, "/long");
      await expect(heading(page)).toHaveText("Long");
      const key = await page.evaluate(() => (scrollTo(0, 321), history.state.key));
      await open(page, "/");
      const stored = await page.evaluate(() => JSON.parse(sessionStorage.getItem("react-router-scroll-positions")));
      expect(stored[key]).toBe(321);
    });

    test("React Router sends its data requests through the global fetch, which is put back", async ({ page }) => {
      await open(page, "/open-plain");
      const [request] = await Promise.all([page.waitForRequest(/\.data/), press(page, "Touch")]);
      expect(request.headers()["x-layers-session"]).toBe("wanted");
      await expect(heading(page)).toHaveText("plain A+");
      expect(await page.evaluate(() => String(fetch))).toContain("[native code]");
    });
  },
  ["dev", "React Router 8 dev"],
);
