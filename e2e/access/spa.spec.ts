import { expect, holdRequests, modes, open, replace, test } from "../harness/index.ts";

const files = {
  "react-router.config.ts": replace("{ presets", "{ ssr: false, presets"),
  "public/who.json": '{ "id": "sam", "roles": [] }',
  "app/session.ts": 'export default () => fetch("/who.json").then((response) => response.json());\n',
  "app/routes.ts": `import { defineRoutes } from "react-layers/config";
export default defineRoutes({
  session: "./session.ts",
  routes: [
    { name: "home", index: true, component: "./home.tsx" },
    { name: "mail", path: "mail", signedIn: true, component: "./home.tsx", nav: { label: "Mail" } },
    { name: "admin", path: "admin", roles: ["admin"], component: "./home.tsx", nav: { label: "Admin" } },
  ],
});
`,
  "app/home.tsx": `import { useCan, useNav } from "react-layers";
export default function Home() {
  const words = [useCan("home"), useCan("mail"), useCan("admin"), ...useNav().map(({ label }) => label)];
  return <main>{words.map(String).join(" ")}</main>;
}
`,
};

test(
  "without a server, useCan and menus go by the session, and ship nothing of allow",
  { tag: "@matrix" },
  async ({ createApp, page }) => {
    const app = await createApp({ files });
    const server = await modes.static(app);
    const release = await holdRequests(page, /who\.json/);
    await open(page, server.url);
    await expect(page.locator("main")).toHaveText("true undefined undefined");
    release();
    await expect(page.locator("main")).toHaveText("true true false Mail");
    expect(Object.values(await app.readAll("build/client")).join()).not.toContain(" (access)");
  },
);
