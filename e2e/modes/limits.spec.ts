import { expect, type Files, open, replace, test } from "../harness/index.ts";
import { follow, heading } from "./core-specs.ts";
import { withGate } from "./gate.ts";
import { future, moveToRouter8, variant } from "./variants.ts";

const withFiles = (config: Parameters<typeof variant>[0], files: Files) => {
  const source = variant(config);
  return { ...source, files: { ...source.files, ...files } };
};

test("without a server, the build names all that needs one", async ({ createApp }) => {
  const app = await createApp({ ...variant({ ssr: false }), from: variant({}).from });
  const { code, output } = await app.run(["react-router", "build"]);
  const why = "needs a server, and react-router.config has ssr: false.";
  expect(code).toBe(1);
  expect(output).toContain(`Route "notes": its query ./notes.server.ts#notes ${why} Move it`);
  expect(output).toContain(`Route "enter": "action" ${why} Use "clientAction"`);
  expect(output).toContain(`Route "basket": "middleware" ${why} Use "clientMiddleware"`);
  expect(output).toContain(`Route "shared": "headers" ${why}`);
  expect(output).toContain(`a .server "session" ${why}`);
});

test("a private route in the prerender list fails the build", async ({ createApp }) => {
  const app = await createApp(variant({ prerender: ["/", "/admin/report"] }));
  const { code, output } = await app.run(["react-router", "build"]);
  expect(code).toBe(1);
  expect(output).toContain('Route "report": it is private, but prerendering /admin/report would make it a public file');
});

const previewed = { ...future, unstable_previewServerPrerendering: true };
const serverSession = { "app/routes.ts": replace("./session.ts", "./session.server.ts") };

for (const [name, config] of Object.entries({
  "without a server": { ssr: false },
  "with a server": {},
  "through Vite's preview server": { future: previewed },
  "on React Router 8": {},
})) {
  test(`prerender: true leaves private routes out, ${name}`, { tag: "@matrix" }, async ({ createApp }) => {
    const files = { "app/session.server.ts": 'export default () => ({ id: "builder", roles: ["admin"] });' };
    const source = withFiles({ ...config, prerender: true }, "ssr" in config ? {} : { ...serverSession, ...files });
    const app = await createApp({ ...source, from: variant({ ssr: false }).from });
    if (name.includes("8")) await moveToRouter8(app);
    await app.build();
    const built = await app.readAll("build/client");
    const pages = Object.keys(built).filter((file) => !/^(assets|\.vite|__spa)/.test(file) && !file.endsWith(".data"));
    expect(pages.toSorted()).toEqual(["canvas/index.html", "index.html", "login/index.html", "values/index.html"]);
    expect(Object.keys(built).filter((file) => /^(admin|__session)/.test(file))).toEqual([]);
    expect(Object.values(built).join()).not.toContain("builder");
  });
}

test("an API on another origin is reached from both sides, without cookies", ({ createApp, page, context }) =>
  withGate(async (gate) => {
    const api = `api: { path: "/api", origin: "http://127.0.0.1:${gate.port}" }, defaults,`;
    const app = await createApp(withFiles({}, { "app/routes.ts": replace("defaults,", api) }));
    await app.build();
    const { url } = await app.serve();
    await context.addCookies([{ name: "user", value: "leia", url }]);
    const answer = async (name: string) => {
      const call = await gate.next();
      call.answer(JSON.stringify({ name }));
      return [call.path, call.headers.cookie];
    };

    const opened = open(page, `${url}/people/1`);
    expect(await answer("Luke, from afar")).toEqual(["/api/people/1", undefined]);
    expect(await (await opened).text()).toContain("<h1>Luke, from afar</h1>");
    await follow(page, "Person 2");
    expect(await answer("Leia, from afar")).toEqual(["/api/people/2", undefined]);
    await expect(heading(page)).toHaveText("Leia, from afar");
  }));
