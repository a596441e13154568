import { readFileSync } from "node:fs";
import path from "node:path";
import type { UserConfig } from "vite";
import { browserFilesOf } from "../model/build-model.ts";
import { findFile, isFile } from "../model/find-file.ts";
import type { Model } from "../model/model.ts";
import { readExports } from "../model/read-exports.ts";

const PACKAGE = "react-layers";

function dependenciesAt(folder: string): string[] {
  const file = path.join(folder, "package.json");
  if (!isFile(file)) return [];
  const manifest = JSON.parse(readFileSync(file, "utf8").trim()) as Record<string, object | undefined>;
  return Object.keys({ ...manifest.dependencies, ...manifest.devDependencies, ...manifest.peerDependencies });
}

/** Has Vite itself load the runtime, and the packages that build on it, so that there is one copy, with the app's tables. */
export function bundlingConfig(root: string): UserConfig {
  const users = dependenciesAt(root).filter((name) =>
    dependenciesAt(path.join(root, "node_modules", name)).includes(PACKAGE),
  );
  const packages = [PACKAGE, ...users];
  // React Router's search for styles meets the server runtime's imports, and would have them optimised for the browser.
  return { ssr: { noExternal: packages }, optimizeDeps: { exclude: [...packages, "devalue", "isbot"] } };
}

/** Patterns for the files that the browser loads. A dependency that Vite finds only later costs a reload, and errors. */
export function scanEntries(model: Model): string[] {
  const pages = [...model.plainFiles.values()].filter((file) => readExports(file).names.has("default"));
  const frame = ["root", "entry.client"].flatMap((name) => findFile(model.mode.appDirectory, name) ?? []);
  return [...frame, ...pages, ...browserFilesOf(model)].map((file) => file.replace(/[()[\]{}*?!+@|]/g, "\\$&"));
}
