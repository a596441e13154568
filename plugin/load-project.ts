import type { Config } from "@react-router/dev/config";
import type { RouteConfigEntry } from "@react-router/dev/routes";
import path from "node:path";
// An older Vite lacks `runnerImport`, and importing it by name would fail before the version can be checked.
import * as vite from "vite";
import { setAppDirectory } from "./compat/app-directory.ts";
import { routeIdOf } from "./compat/route-id.ts";
import { findFile } from "./model/find-file.ts";
import type { Mode } from "./model/model.ts";
import { type Manifest, readMode } from "./model/read-mode.ts";
import { type Project, projectAt, registry } from "./project.ts";
import { setupError } from "./vite/check-setup.ts";
import { checkViteVersion } from "./vite/check-version.ts";

async function defaultExport<Value>(file: string, root: string): Promise<Value> {
  return (await vite.runnerImport<{ default: Value }>(file, { root, logLevel: "error" })).module.default;
}

function addToManifest(entries: readonly RouteConfigEntry[], parentId: string, manifest: Manifest): Manifest {
  for (const entry of entries) {
    const id = routeIdOf(entry);
    manifest[id] = { id, parentId, path: entry.path, file: entry.file };
    addToManifest(entry.children ?? [], id, manifest);
  }
  return manifest;
}

/** The app's own settings, laid over those of its presets. */
async function loadRouterConfig(root: string): Promise<Config> {
  const file = findFile(root, "react-router.config");
  if (!file) throw setupError(`There is no react-router.config.ts in ${root}. Start in the app's root folder.`);
  const own = await defaultExport<Config>(file, root);
  // Our preset sets this again when it is called.
  registry.hasPreset = false;
  const presets = await Promise.all(
    (own.presets ?? []).map((preset) => preset.reactRouterConfig?.({ reactRouterUserConfig: own })),
  );
  return [...presets, own].reduce<Config>(
    (merged, next) => ({ ...merged, ...next, future: { ...merged.future, ...next?.future } }),
    {},
  );
}

/** Reads an app's config files where React Router does not: in the CLI, and under a test runner. It writes nothing. */
export async function loadProject(root: string): Promise<{ project: Project; mode: Mode }> {
  checkViteVersion();
  const config = await loadRouterConfig(root);
  const appDirectory = path.resolve(root, config.appDirectory ?? "app");
  const routesFile = findFile(appDirectory, "routes");
  if (!routesFile) throw setupError(`There is no routes.ts in ${appDirectory}. Create it, with defineRoutes().`);
  setAppDirectory(appDirectory);
  const entries = await defaultExport<RouteConfigEntry[]>(routesFile, root);
  if (!Array.isArray(entries)) {
    throw setupError(`${routesFile} must have: export default defineRoutes({ routes: [...] }).`);
  }

  const project = projectAt(appDirectory);
  const routes = addToManifest(entries, "root", { root: { id: "root", path: "", file: "root" } });
  project.routerConfig = { ...config, appDirectory, routes };
  return { project, mode: await readMode(project.routerConfig) };
}
