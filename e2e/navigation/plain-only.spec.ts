// A config that only wraps plain routes gets a root without the cache and the guards.
import type { Page } from "@playwright/test";
import { eachMode, expect, open } from "../harness/index.ts";

const source = {
  files: {
    "app/routes.ts": `import { index, route } from "@react-router/dev/routes";
      import { defineRoutes } from "react-layers/config";
      export default defineRoutes({
        routes: [index("./home.tsx"), route("count", "./count.tsx"), route("api/count", "./api.ts")],
      });`,
    "app/home.tsx": `import { Link } from "react-router";
      export default () => <Link to="/count">Count</Link>;`,
    "app/api.ts": `let count = 0;
      export const loader = () => Response.json(count);
      export const action = () => Response.json(++count);`,
    "app/count.tsx": `import { createQuery, invalidate, ModalOutlet, queryContext } from "react-layers";
      const read = async () => (await queryContext().fetch("/api/count")).json();
      const count = createQuery(read, { tags: ["count"] })("count");
      const add = () => fetch("/api/count", { method: "POST" }).then(() => invalidate("count"));
      export default function Count() {
        const { payload } = count.useQuery();
        return <><h1>Count: {payload}</h1><button onClick={add}>Add</button><ModalOutlet /></>;
      }`,
  },
};

// Resolves once the page has opened its channel to the other tabs.
async function watchChannel(page: Page): Promise<() => Promise<unknown>> {
  await page.addInitScript(() => {
    const Real = BroadcastChannel;
    globalThis.BroadcastChannel = class extends Real {
      constructor(name) {
        super(name);
        if (name.startsWith("react-layers")) Reflect.set(window, "hasChannel", true);
      }
    };
  });
  return () => page.waitForFunction(() => "hasChannel" in window);
}

eachMode(source)((test, mode) => {
  test("queries work in plain routes, and invalidate reaches another tab", async ({ page, context, server }) => {
    const twin = await context.newPage();
    const channels = [await watchChannel(page), await watchChannel(twin)];
    await open(page, "/");
    await page.getByRole("link").click();
    await open(twin, `${server.url}/count`);
    for (const tab of [page, twin]) await expect(tab.getByRole("heading")).toHaveText("Count: 0");
    for (const isOpen of channels) await isOpen();
    await page.getByRole("button").click();
    for (const tab of [page, twin]) await expect(tab.getByRole("heading")).toHaveText("Count: 1");
  });

  if (mode !== "build") return;
  test("a page without a query loads none of the cache", async ({ page }) => {
    const scripts: Promise<string>[] = [];
    page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
    const hasCache = async () => (await Promise.all(scripts)).some((text) => text.includes("cacheTimeout"));
    await open(page, "/");
    expect(await hasCache()).toBe(false);
    await page.getByRole("link").click();
    await expect(page.getByRole("heading")).toHaveText(/Count: \d/);
    expect(await hasCache()).toBe(true);
  });
});
