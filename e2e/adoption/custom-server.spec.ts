import { expect } from "../harness/index.ts";
import { templatePackages } from "../harness/install.ts";
import { expectAppToWork, expectTypesToPass, shaped, testInstalled } from "./shapes.ts";

const packages = {
  express: "5.3.0",
  "@types/express": "5.0.6",
  "@react-router/express": templatePackages["react-router"],
};

const test = testInstalled(shaped("express", packages));

test.describe("an app with a custom server", { tag: "@matrix" }, () => {
  for (const NODE_ENV of ["development", "production"]) {
    test(`works in ${NODE_ENV}, and says what to do about a plain load context`, async ({ app, page, request }) => {
      if (NODE_ENV === "production") await app.build();
      const server = await app.start(["node", "server.js"], { NODE_ENV });
      expect((await request.get(`${server.url}/plain-context`)).status()).toBe(500);
      await expectAppToWork(page, server);
      expect(server.output()).toMatch(/layersPreset\(\) turns middleware on.*new RouterContextProvider\(\)/);
    });
  }

  test("passes its typecheck", ({ app }) => expectTypesToPass(app));
});
