import { expect, open, replace, test } from "../harness/index.ts";

const from = new URL("./fixture", import.meta.url);
const TRACES = /layers[:-](devtools|panel)|note(Refusal|Hydration)|probe\.js|runtime\/(devtools|testing)|devtools-port/;

test("production builds, of the client and of the server, hold none of it", async ({ createApp }) => {
  const app = await createApp({ from });
  const installed = Object.values(await app.readAll("node_modules/react-layers/dist/runtime/devtools"));
  expect(installed.join()).toMatch(TRACES);
  // Unminified, so that names and the comments that say where code came from are still there.
  await app
    .run(["react-router", "build", "--minify", "false"])
    .then(({ code, output }) => expect(code, output).toBe(0));
  for (const side of ["client", "server"]) {
    const files = Object.entries(await app.readAll(`build/${side}`));
    expect(files.map(([, text]) => text).join()).toContain("runtime/routing/pages/root.js");
    expect(files.flatMap(([name, text]) => (TRACES.test(text) ? `${name}: ${TRACES.exec(text)![0]}` : []))).toEqual([]);
  }
});

test("layers({ devtools: false }) removes it from the dev server", { tag: "@matrix" }, async ({ createApp, page }) => {
  const app = await createApp({
    from,
    files: { "vite.config.ts": replace("layers()", "layers({ devtools: false })") },
  });
  const loaded: string[] = [];
  page.on("request", (request) => loaded.push(request.url()));
  await open(page, (await app.dev()).url);
  await page.getByRole("button", { name: "Add tea" }).click();
  await expect(page.getByText("Total: 6")).toBeVisible();
  expect(loaded.join()).toContain("/runtime/routing/pages/root.js");
  expect(loaded.join()).not.toContain("/runtime/devtools/");
  await expect(page.locator("react-layers-devtools")).toHaveCount(0);
});
