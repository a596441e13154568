import { expect, open, test } from "../harness/index.ts";

const from = new URL("./fixture", import.meta.url);

test("declared routes are type-checked against the built package", async ({ createApp }) => {
  const app = await createApp({ from, files: { "app/root.tsx": null, "app/entry.client.tsx": null } });
  expect(await app.run(["tsc"])).toMatchObject({ code: 0, output: "" });
});

const routes = `
import { route } from "@react-router/dev/routes";
import { defineRoutes } from "react-layers/config";

export default defineRoutes({
  routes: [
    { name: "person", path: "people/:id", query: "./queries.ts#person", component: "./person.tsx" },
    route("api/*", "./api.ts"),
  ],
});`;
const api = `import { backend } from "./backend.ts"; export const loader = ({ request }) => backend(request);`;

test("a page and its query move to framework mode unchanged", { tag: "@matrix" }, async ({ createApp, page }) => {
  const app = await createApp({ from, files: { "app/routes.tsx": null, "app/routes.ts": routes, "app/api.ts": api } });
  await app.build();
  await open(page, `${(await app.serve()).url}/people/1#/friend/2`);
  await expect(page.getByRole("heading")).toHaveText(["Luke", "Friend: Leia"]);
});
