import type { Config } from "@react-router/dev/config";
import type { RouteConfigEntry } from "@react-router/dev/routes";
import path from "node:path";
import { runnerImport } from "vite";
import { findFile } from "./model/find-file.ts";
import type { Mode } from "./model/model.ts";
import { type Manifest, readMode } from "./model/read-mode.ts";
import { type Project, projectAt, registry } from "./project.ts";
import { setupError } from "./vite/check-setup.ts";

async function defaultExport<Value>(file: string, root: string): Promise<Value> {
  return (await runnerImport<{ default: Value }>(file, { root, logLevel: "error" })).module.default;
}

function addToManifest(entries: readonly RouteConfigEntry[], parentId: string, manifest: Manifest): Manifest {
  for (const { id, file, path, children = [] } of entries) {
    const own = id ?? file;
    manifest[own] = { id: own, parentId, path, file };
    addToManifest(children, own, manifest);
  }
  return manifest;
}

/** Reads an app's config files where React Router does not: in the CLI, and under a test runner. It writes nothing. */
export async function loadProject(root: string): Promise<{ project: Project; mode: Mode }> {
  const configFile = findFile(root, "react-router.config");
  if (!configFile) throw setupError(`There is no react-router.config.ts in ${root}. Start in the app's root folder.`);
  const own = await defaultExport<Config>(configFile, root);
  registry.hasPreset = false;
  const presets = await Promise.all(
    (own.presets ?? []).map((preset) => preset.reactRouterConfig?.({ reactRouterUserConfig: own })),
  );
  const config = [...presets, own].reduce<Config>(
    (all, one) => ({ ...all, ...one, future: { ...all.future, ...one?.future } }),
    {},
  );

  const appDirectory = path.resolve(root, config.appDirectory ?? "app");
  const routesFile = findFile(appDirectory, "routes");
  if (!routesFile) throw setupError(`There is no routes.ts in ${appDirectory}. Create it, with defineRoutes().`);
  Object.assign(globalThis, { __reactRouterAppDirectory: appDirectory });
  const entries = await defaultExport<RouteConfigEntry[]>(routesFile, root);
  if (!Array.isArray(entries))
    throw setupError(`${routesFile} must have: export default defineRoutes({ routes: [...] }).`);

  const project = projectAt(appDirectory);
  const routes = addToManifest(entries, "root", { root: { id: "root", path: "", file: "root" } });
  project.routerConfig = { ...config, appDirectory, routes };
  return { project, mode: await readMode(project.routerConfig) };
}
