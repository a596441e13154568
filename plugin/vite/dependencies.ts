import { readFileSync } from "node:fs";
import path from "node:path";
import type { EnvironmentOptions } from "vite";
import { browserFilesOf } from "../model/build-model.ts";
import { findFile, isFile } from "../model/find-file.ts";
import type { Model } from "../model/model.ts";
import { readExports } from "../model/read-exports.ts";

const PACKAGE = "react-layers";
const RUNTIME_IMPORTS = ["react", "react/jsx-runtime", "react/jsx-dev-runtime", "react-dom/server", "react-router"];

function dependenciesAt(folder: string): string[] {
  const file = path.join(folder, "package.json");
  if (!isFile(file)) return [];
  const manifest = JSON.parse(readFileSync(file, "utf8").trim()) as Record<string, object | undefined>;
  return Object.keys({ ...manifest.dependencies, ...manifest.devDependencies, ...manifest.peerDependencies });
}

/** This package, and those of the app's dependencies that build on it. */
export function packagesWithRuntime(root: string): string[] {
  const usesRuntime = (name: string): boolean =>
    dependenciesAt(path.join(root, "node_modules", name)).includes(PACKAGE);
  return [PACKAGE, ...dependenciesAt(root).filter(usesRuntime)];
}

/** Has Vite itself load these packages in an environment, so that there is one runtime, with the app's tables. */
export function bundlingOptions(packages: string[], name: string, given: EnvironmentOptions): EnvironmentOptions {
  // The runtime's own imports are plain modules. Vite would find them only while a page loads, and reload it.
  const exclude = [...packages, "devalue", "idb-keyval", "isbot"];
  const consumer = given.consumer ?? (name === "client" ? "client" : "server");
  if (consumer === "client") return { optimizeDeps: { exclude } };
  // A server that is not Node, such as Cloudflare's, has its dependencies optimised too. Vite does not look for them
  // in an excluded package, and finding them during the first request would load a second React.
  const include = given.optimizeDeps?.noDiscovery === false ? RUNTIME_IMPORTS : [];
  return { resolve: { noExternal: packages }, optimizeDeps: { exclude: packages, include } };
}

/** Patterns for the files that the browser loads. A dependency that Vite finds only later costs a reload, and errors. */
export function scanEntries(model: Model): string[] {
  const pages = [...model.plainFiles.values()].filter((file) => readExports(file).names.has("default"));
  const frame = ["root", "entry.client"].flatMap((name) => findFile(model.mode.appDirectory, name) ?? []);
  const escapeGlob = (file: string): string => file.replace(/[()[\]{}*?!+@|]/g, "\\$&");
  return [...frame, ...pages, ...browserFilesOf(model)].map(escapeGlob);
}
