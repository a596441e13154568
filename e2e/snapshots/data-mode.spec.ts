import { expect, test } from "../harness/index.ts";
import { startSite } from "./site.ts";

const files = {
  "build/client/index.html": `<!DOCTYPE html><html><head><base href="/shop/"></head>
    <body><div id="root"></div><script type="module" src="/main.js"></script></body></html>`,
  "main.tsx": `import { createRoot } from "react-dom/client";
    import { Private, queryContext } from "react-layers";
    import { allowCapture, layerRoutes } from "react-layers/data";
    import { createBrowserRouter, RouterProvider } from "react-router";

    const Home = () => (
      <Private stub={["people/1", "admin", "nowhere"].map((to) => <a key={to} href={to}>{to}</a>)}>Secret</Private>
    );
    const routes = layerRoutes({
      basename: "/shop",
      api: { path: "/api" },
      session: () => null,
      routes: [
        { name: "home", path: "/", component: Home },
        { name: "admin", path: "/admin", roles: ["admin"], fallback: "/", component: () => "Secret" },
        { name: "person", path: "/people/:id", pending: () => "Loading", component: ({ data }) => data.name,
          query: async ({ id }) => (await queryContext().fetch("/api/people/" + id)).json() },
      ],
    });
    allowCapture();
    const router = createBrowserRouter(routes, { basename: "/shop" });
    createRoot(document.getElementById("root")).render(<RouterProvider router={router} />);`,
};

test("an app in data mode, under a basename, is captured too", { tag: "@matrix" }, async ({ createApp }) => {
  const app = await createApp({ files });
  const built = await app.run(["esbuild", "main.tsx", "--bundle", "--minify", "--outdir=build/client"]);
  expect(built.code, built.output).toBe(0);
  const site = await startSite(app);
  try {
    const { pages, output } = await site.snapshot("/shop/");
    expect(pages, output).toEqual({
      "/shop/": "stored",
      "/shop/people/1": "stored",
      "/shop/admin": "private: its route has a guard",
      "/shop/nowhere": "missing: status 404",
    });
    expect(await (await site.get("/shop/")).text()).toContain('<a href="/shop/people/1">');
    expect(await (await site.get("/shop/people/1")).text()).toContain("Person 1");
  } finally {
    site.stop();
  }
});
