import { expect, replace, test } from "../harness/index.ts";
import { fixture } from "./steps.ts";

const routes = `routes: [
    { name: "voyages", path: "/voyages", component: "./login.tsx" },
    { name: "voyage", path: "/voyages/:id", component: "./voyage.tsx", query: "./voyages.server.ts#voyage",
      signedIn: true, allow: "./voyages.server.ts#isCrew", action: "./checks.server.ts#action",
      mutations: {
        rename: "./voyages.server.ts#rename",
        remove: { run: "./voyages.server.ts#remove", allow: "./voyages.server.ts#isCaptain" },
        counted: "./checks.server.ts#counted",
      } },
    { name: "misfit-plain", path: "/a/:id", mutations: { run: "./checks.server.ts#bySlug" } },
    { name: "misfit-defined", path: "/b/:id", mutations: { run: "./checks.server.ts#byTitle" } },`;

// The other mistakes stand in types/app, each below a comment that expects its error.
test("the fixture compiles, and a mutation that does not fit its route's params does not", async ({ createApp }) => {
  const app = await createApp({
    from: [fixture, new URL("./types", import.meta.url)],
    files: { "app/routes.ts": replace("routes: [", routes) },
  });
  expect(await app.run(["react-router", "typegen"])).toMatchObject({ code: 0 });
  const { output } = await app.run(["tsc", "--pretty", "false"]);
  expect(output.split(/^(?=\S)/m)).toEqual([
    expect.stringMatching(/^app\/.layers\/routes\/misfit-defined.*Property 'title' is missing/s),
    expect.stringMatching(/^app\/.layers\/routes\/misfit-plain.*Property 'slug' is missing/s),
  ]);
});
