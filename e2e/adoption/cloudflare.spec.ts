import { expect } from "../harness/index.ts";
import { linkTools } from "../modes/variants.ts";
import { expectAppToWork, expectTypesToPass, shaped, testInstalled } from "./shapes.ts";

const packages = { "@cloudflare/vite-plugin": "1.70.2", wrangler: "4.168.0" };

// Wrangler needs Node 22.
const test = testInstalled(shaped("cloudflare", packages), (app) =>
  linkTools(app, new URL("../modes/tools/", import.meta.url), [".bin/node"]),
);

test.describe("an app on Cloudflare's Vite plugin", { tag: "@matrix" }, () => {
  test("works in dev, from a cold start", async ({ app, page }) => {
    const server = await app.dev();
    await expectAppToWork(page, server);
    expect(server.output()).not.toMatch(/optimized dependencies changed|error/i);
  });

  test("works as a build", async ({ app, page }) => {
    await app.build();
    const preview = (port) => ["vite", "preview", "--host", "127.0.0.1", "--port", `${port}`, "--strictPort"];
    await expectAppToWork(page, await app.start(preview));
  });

  test("passes its typecheck", ({ app }) => expectTypesToPass(app));

  test("is told at build time when it lacks nodejs_compat", async ({ app }) => {
    const config = await app.read("wrangler.jsonc");
    try {
      await app.edit("wrangler.jsonc", '"nodejs_compat"', "");
      expect(await app.run(["react-router", "build"])).toMatchObject({
        code: 1,
        output: expect.stringContaining('add "nodejs_compat" to "compatibility_flags"'),
      });
      // The smaller flag serves too.
      await app.edit("wrangler.jsonc", "[]", '["nodejs_als"]');
      await app.build();
    } finally {
      await app.write({ "wrangler.jsonc": config });
    }
  });
});
