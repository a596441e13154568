import { type App, expect, open, testApp } from "../harness/index.ts";
import { coreSpecs, heading, signIn } from "./core-specs.ts";
import { serverSpecs } from "./server-specs.ts";
import { future, moveToRouter8, variant } from "./variants.ts";

const pages = ["/", "/canvas", "/values", "/people/1"];
const enforced = { ...future, v8_splitRouteModules: "enforce" };
// React Router 7 prerenders this way only with a server.
const previewed = { ...future, unstable_previewServerPrerendering: true };

// Plain SSR, in a build and in dev, is in ssr.spec.ts.
const configs: Record<string, Parameters<typeof variant>[0]> = {
  "SSR, future flags": { future: enforced },
  SPA: { ssr: false },
  "SPA, future flags": { ssr: false, future },
  "prerendered with a server": { prerender: pages },
  "prerendered with a server, future flags": { prerender: pages, future: previewed },
  "prerendered without a server": { ssr: false, prerender: pages },
  "prerendered without a server, future flags": { ssr: false, prerender: pages, future },
  basename: { basename: "/shop" },
  "basename, future flags": { basename: "/shop", future },
  "React Router 8, SSR": {},
  "React Router 8, prerendered without a server": { ssr: false, prerender: pages },
};

for (const [name, config] of Object.entries(configs)) {
  const isRouter8 = name.startsWith("React Router 8");
  const live = config.ssr !== false;
  const test = testApp(variant(config), async (app: App) => {
    if (isRouter8) await moveToRouter8(app);
    await app.build();
    return live ? app.serve() : app.start(["node", "static-host.js"]);
  });

  test.describe(name, { tag: "@matrix" }, () => {
    const traits = { base: config.basename, live, rendered: live || !!config.prerender };
    coreSpecs(test, traits);
    if (live && !config.prerender) serverSpecs(test, traits);

    if (config.prerender) {
      test("the files hold the pages, and no visitor", async ({ app }) => {
        const html = await app.read("build/client/people/1/index.html");
        expect(html).toContain("<h1>Luke</h1>");
        expect(html).toContain('<p id="visitor">guest</p>');
      });

      test("its queries run again for a visitor who is signed in", async ({ page, context }) => {
        await signIn(context, "leia");
        await page.route("/api/people/1", (route) => route.fulfill({ json: { name: "Her brother" } }));
        await open(page, "/people/1");
        await expect(heading(page)).toHaveText("Her brother");
      });
    }

    if (isRouter8) {
      test("it does run on React Router 8 and Node 22", async ({ app }) => {
        expect((await app.run(["react-router", "--version"])).stdout).toMatch(/^8\./);
        expect((await app.run(["node", "--version"])).stdout).toMatch(/^v22\./);
      });
    }
  });
}
