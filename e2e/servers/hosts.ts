import { type App, type Server, test as base } from "../harness/index.ts";
import { attachOnFailure } from "../harness/test.ts";
import { core, linkTools, server } from "../modes/variants.ts";

const env = { NODE_ENV: "production", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
const node = (name: string) => (app: App) => app.start(["node", `servers/${name}.js`], env);

/** How each server is started on the one build. */
export const hosts = {
  "react-router-serve": (app) => app.serve(),
  Express: (app) =>
    app.start((port) => ["env", `BESIDE_ORIGIN=http://127.0.0.1:${port}`, "node", "servers/express.js"], env),
  Hono: node("hono"),
  "node:http": node("node-http"),
  Bun: (app) => app.start(["bun", "--no-install", "servers/bun.js"], env),
  Deno: (app) => app.start(["deno", "run", "--allow-all", "--cached-only", "--no-lock", "servers/deno.js"], env),
  workerd: node("workerd"),
} satisfies Record<string, (app: App) => Promise<Server>>;

export type HostName = keyof typeof hosts;

const addLogging = (root: string) =>
  `import { logInRoot } from "./logging.server.ts";\n${root}\nexport const middleware = [logInRoot];\n`;

const recipe = {
  source: { from: [core, server, new URL("./fixture", import.meta.url)], files: { "app/root.tsx": addLogging } },
  async start(app: App) {
    const tools = ["evlog", "express", "miniflare", ".bin/bun", ".bin/deno"];
    await linkTools(app, new URL("./tools/", import.meta.url), tools);
    await app.build();
    return new Map<HostName, Server>();
  },
};

/** A `test` whose `baseURL` is the server that `test.use({ host })` names. A worker builds the app once for all. */
export const test = base.extend<{ host: HostName; app: App; server: Server }>({
  app: async ({ keptApps }, provide) => provide((await keptApps.get(recipe)).app),
  host: ["react-router-serve", { option: true }],
  server: async ({ keptApps, host }, provide, testInfo) => {
    const { app, started } = await keptApps.get(recipe);
    const running = started.get(host) ?? (await hosts[host](app));
    started.set(host, running);
    const before = running.output().length;
    await provide(running);
    await attachOnFailure(testInfo, running.output().slice(before));
  },
  baseURL: ({ server }, provide) => provide(server.url),
});
