import type { RouteConfigEntry } from "@react-router/dev/routes";
import path from "node:path";
import type { RouteTree } from "../runtime/routing/config/types.ts";
import { slashed } from "./model/find-file.ts";
import type { Model } from "./model/model.ts";
import type { RouterConfig } from "./model/read-mode.ts";

/** What `defineRoutes`, the preset and the Vite plugin know of one app. */
export interface Project {
  /** The config that `defineRoutes` got last. */
  tree?: RouteTree;
  /** The entries of the last config that had no problems. */
  entries?: RouteConfigEntry[];
  routerConfig?: RouterConfig;
  model?: Model;
  /** Told after each generation, with the files that changed. */
  listeners: Set<(changed: readonly string[]) => void>;
}

interface Registry {
  projects: Map<string, Project>;
  /** The project whose config React Router read last. */
  latest?: Project;
  hasPreset?: boolean;
  /** A dev server shows problems and waits, where any other command fails. */
  isServing?: boolean;
}

const KEY = Symbol.for("react-layers.projects");

/** The three config files are each loaded apart, with a copy of this package each, so they meet in a global. */
export const registry: Registry = ((globalThis as { [KEY]?: Registry })[KEY] ??= { projects: new Map() });

/** The project in an app directory. */
export function projectAt(appDirectory: string): Project {
  const key = slashed(path.resolve(appDirectory));
  if (!registry.projects.has(key)) registry.projects.set(key, { listeners: new Set() });
  return registry.projects.get(key)!;
}
