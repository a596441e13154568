import fs from "node:fs/promises";
import path from "node:path";
import { type App, type AppSource, replace } from "../harness/index.ts";

/** The part of the fixture that needs no server. */
export const core = new URL("./fixture/core", import.meta.url);

/** What is laid over the core where there is a server. */
export const server = new URL("./fixture/server", import.meta.url);

/** Every future flag of React Router 7. */
export const future = {
  v8_middleware: true,
  v8_passThroughRequests: true,
  v8_trailingSlashAwareDataRequests: true,
  v8_splitRouteModules: true,
  v8_viteEnvironmentApi: true,
};

/** The fixture with these settings in react-router.config.ts. */
export function variant(config: { ssr?: boolean; basename?: string; [setting: string]: unknown }): AppSource {
  const files: AppSource["files"] = {
    "react-router.config.ts": replace("presets:", `...${JSON.stringify(config)}, presets:`),
  };
  return { from: config.ssr === false ? core : [core, server], files };
}

/** Links packages and programs of a tools folder into an app, where they stand in front of the checkout's. */
export async function linkTools(app: App, tools: URL, names: string[]): Promise<void> {
  for (const name of names) {
    const source = await fs.realpath(new URL(`./node_modules/${name}`, tools)).catch((cause) => {
      throw new Error(`${name} is not installed. Run "npm ci" in ${tools.pathname}.`, { cause });
    });
    const link = path.join(app.dir, "node_modules", name);
    await fs.mkdir(path.dirname(link), { recursive: true });
    await fs.symlink(source, link);
  }
}

/** Puts an app on React Router 8 and Node 22. */
export function moveToRouter8(app: App): Promise<void> {
  const names = ["react-router", "@react-router", ".bin/node", ".bin/react-router", ".bin/react-router-serve"];
  return linkTools(app, new URL("./tools/", import.meta.url), names);
}
