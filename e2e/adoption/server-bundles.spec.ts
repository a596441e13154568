import { expect, replace } from "../harness/index.ts";
import { from } from "../setup/source.ts";
import { testInstalled } from "./shapes.ts";

// The API stands in a bundle of its own, away from the page that fetches it.
const bundles = `serverBundles: ({ branch }) => (branch.some(({ id }) => id.startsWith("api/")) ? "api" : "pages"),`;
const files = {
  "react-router.config.ts": replace("presets:", `${bundles} future: { v8_viteEnvironmentApi: true }, presets:`),
  "app/routes.ts": replace(
    "routes: [",
    'routes: [{ name: "near", path: "/near/:to", query: "./near.ts#status", component: "./near.tsx" }, route("here", "./here.ts"),',
  ),
  "app/here.ts": "export const loader = () => new Response(null, { status: 202 });",
  "app/near.ts": `import { queryContext } from "react-layers";
    export const status = async ({ to }) => (await queryContext().fetch("/" + to)).status;`,
  "app/near.tsx": "export default ({ data }) => <h1>{data}</h1>;",
};

const test = testInstalled({ from, files, packages: {} }, async (app) => void (await app.build()));
const servePages = (app) =>
  app.start(["react-router-serve", "build/server/pages/index.js"], { NODE_ENV: "production" });

test.describe("an app with server bundles", { tag: "@matrix" }, () => {
  test("has its links, guards and queries in each bundle", async ({ app, request }) => {
    const { url } = await servePages(app);
    const text = async (path, headers = {}) => (await request.get(url + path, { headers })).text();
    expect(await text("/")).toContain('href="/people/2"');
    expect(await text("/admin/users")).toContain("<h1>Home</h1>");
    expect(await text("/admin/users", { Cookie: "role=admin" })).toContain("<h1>Leia and Luke</h1>");
    expect(await text("/near/here")).toContain("<h1>202</h1>");
    expect(await text("/near/nowhere")).toContain("<h1>404</h1>");
  });

  test("says why a query cannot fetch a route of another bundle", async ({ app, request }) => {
    const server = await servePages(app);
    expect((await request.get(`${server.url}/people/1`)).status()).toBe(500);
    await expect
      .poll(server.output)
      .toContain('fetch("/api/people/1") leads to the route "api/person", which is in another server bundle');
  });
});
