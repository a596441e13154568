// "Old by age is not old by a write", where queries and actions run in the browser.
import { expect, modes, open, replace, testApp } from "../harness/index.ts";
import { go, heading, press, watchHeadings } from "./app.ts";

const page = (name: string) => new URL(`./fixture/app/pages/${name}.tsx`, import.meta.url);

const source = {
  include: Object.fromEntries(["edit", "parts", "shell"].map((name) => [`app/${name}.tsx`, page(name)])),
  files: {
    "react-router.config.ts": replace("{ presets", "{ ssr: false, presets"),
    "app/item.tsx": "export default ({ data }) => <h1>{data?.name ?? 'Home'}</h1>;",
    "app/records.ts": `import { redirect } from "react-router";
      let name = "A";
      export async function item() {
        await fetch("/favicon.ico");
        if (!name) throw new Response("Gone.", { status: 404 });
        return { name };
      }
      export async function save({ request }) {
        const form = await request.formData();
        name = form.has("delete") ? "" : form.get("name");
        return redirect(name ? "/item" : "/");
      }`,
    "app/routes.ts": `import { defineRoutes } from "react-layers/config";
      const query = "./records.ts#item";
      const children = [
        { name: "home", index: true, component: "./item.tsx" },
        { name: "item", path: "item", query, component: "./item.tsx" },
        { name: "edit", path: "edit", query, component: "./edit.tsx", clientAction: "./records.ts#save" },
      ];
      export default defineRoutes({
        defaults: { error: "./parts.tsx#Failure" },
        routes: [{ name: "shell", component: "./shell.tsx", children }],
      });`,
  },
};

const test = testApp(source, modes.static);

test("in SPA mode, no page opens on what an action has outdated", { tag: "@matrix" }, async ({ page }) => {
  await open(page, "/edit");
  await page.getByLabel("Name").fill("B");
  await press(page, "Save");
  await expect(heading(page)).toHaveText("B");
  await go(page, "/edit", "Editing B");
  await expect(page.getByLabel("Name")).toHaveValue("B");
  await press(page, "Delete");
  await expect(heading(page)).toHaveText("Home");
  const headings = await watchHeadings(page);
  await go(page, "/item", "Failed: 404");
  expect(await headings()).not.toContain("B");
});
