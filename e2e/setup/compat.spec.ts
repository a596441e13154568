import { routeIdOf } from "../../plugin/compat/route-id.ts";
import { type App, eachMode, expect } from "../harness/index.ts";
import { moveToRouter8 } from "../modes/variants.ts";

// Each test is named for the module in plugin/compat that a failure of it concerns.
const onEachVersion = eachMode(
  { from: new URL("./compat", import.meta.url) },
  {
    "React Router 7": (app: App) => app.dev(),
    "React Router 8": (app: App) => moveToRouter8(app).then(() => app.dev()),
  },
);

async function fact(request, name) {
  const response = await request.get(`/facts/${name}`);
  await expect(response).toBeOK();
  return response.json();
}

onEachVersion((test) => {
  test("router-plugins: React Router's plugins are known by name, also in its second Vite", async ({ request }) => {
    const lists = await fact(request, "plugins");
    expect(lists).toContainEqual({ isMain: true, hasRouter: true });
    expect(lists).toContainEqual({ isMain: false, hasRouter: true });
  });

  test("server-build: its routes can be listed", async ({ request }) => {
    expect(await fact(request, "routes")).toMatchObject([
      { id: "root", path: "" },
      { parentId: "root" },
      { id: "named", parentId: "root", path: 'say "hi"' },
    ]);
  });

  test("server-build: it runs once edited, and can hand over all that it exports", async ({ request }) => {
    const { prerender, routes, whole, all } = await fact(request, "editedBuild");
    expect(prerender).toEqual(["/edited"]);
    expect(routes).toHaveLength(3);
    expect(whole).toContain("assets");
    expect(whole.toSorted()).toEqual(all.toSorted());
  });

  test("route-id: a route without an id is named after its file", async ({ request }) => {
    const [, unnamed] = await fact(request, "routes");
    expect(unnamed.id).toBe(routeIdOf({ file: "./styled/../page.tsx" }));
  });

  test("app-directory: getAppDirectory() gives what was set", async ({ request }) => {
    expect(await fact(request, "appDirectory")).toBe("/elsewhere");
  });

  test("dependency-scan: Vite marks its search for the browser's dependencies", async ({ request }) => {
    await expect.poll(() => fact(request, "scanned")).toContain("./styled/index.ts");
  });

  test("style-walk: React Router's search for styles follows the list that is emptied", async ({ request }) => {
    // Version 7 puts the styles in the page, and version 8 links to them.
    async function styles() {
      const html = await (await request.get("/")).text();
      const [link] = /\/@react-router\/critical\.css[^"]*/.exec(html) ?? [];
      return link ? (await request.get(link)).text() : html;
    }
    expect(await styles()).toContain("teal");
    await fact(request, "hideImports");
    expect(await styles()).not.toContain("teal");
  });

  test("plugin-context: React Router reads the prerender list from its context", async ({ request }) => {
    expect(await fact(request, "prerender")).toBe('["/only"]');
  });
});
