import { getAppDirectory, type RouteConfigEntry } from "@react-router/dev/routes";
import { ConfigError } from "../runtime/routing/config/problems.ts";
import { readConfig } from "../runtime/routing/config/read-config.ts";
import type { RouteTree } from "../runtime/routing/config/types.ts";
import { checkRouteIds } from "./check-route-ids.ts";
import type { LayersConfig } from "./model/config-types.ts";
import { findFile, slashed } from "./model/find-file.ts";
import { byReference } from "./model/reference.ts";
import { projectAt, registry } from "./project.ts";
import { ADD_PRESET } from "./vite/check-setup.ts";
import { writeEntries } from "./writers/entries.ts";

// There is none when something other than React Router or our own commands imports routes.ts, such as a unit test.
function findAppDirectory(): string | undefined {
  try {
    return getAppDirectory();
  } catch {
    return undefined;
  }
}

function hasAllPlainFiles({ nodes }: RouteTree, appDirectory: string): boolean {
  return nodes.every(({ kind, entry }) => kind !== "plain" || findFile(appDirectory, slashed(entry.file!)));
}

/** Turns the app's route config into React Router's. It is the default export of `routes.ts`. */
export function defineRoutes(config: LayersConfig): RouteConfigEntry[] {
  const tree = readConfig(config, byReference);
  const appDirectory = findAppDirectory();
  if (appDirectory === undefined) {
    if (tree.problems.length) throw new ConfigError(tree.problems);
    return writeEntries(tree, ".");
  }
  if (!registry.hasPreset) {
    throw new ConfigError([
      `defineRoutes() needs the preset, which writes the route modules. ${ADD_PRESET}`,
      ...tree.problems,
    ]);
  }
  checkRouteIds(tree, appDirectory);
  const project = projectAt(appDirectory);
  project.tree = tree;
  // The preset reports all problems together. Until they are mended, React Router gets no entries that it would fail on.
  if (!tree.problems.length && hasAllPlainFiles(tree, appDirectory)) project.entries = writeEntries(tree, appDirectory);
  return structuredClone(project.entries ?? []);
}
