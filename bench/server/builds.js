import { execFile } from "node:child_process";
import { cp, rm } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";

const repo = path.resolve(import.meta.dirname, "../..");
const app = (name) => [path.join(import.meta.dirname, "apps", name), "."];
const fileOf = (name, file, place = file) => [path.join(import.meta.dirname, "apps", name, file), place];

// What each app is made of, as [source, place in the copy]. Later parts replace earlier ones.
const sources = {
  "react-layers": [app("common"), app("layers")],
  "ours-mutation": [app("common"), app("layers"), app("mutation")],
  plain: [app("common"), app("plain")],
  tanstack: [app("common"), app("plain"), app("tanstack")],
  wrapped: [
    app("common"),
    app("plain"),
    app("wrapped"),
    fileOf("plain", "app/routes.js", "app/plain-routes.js"),
    fileOf("layers", "vite.config.js"),
    fileOf("layers", "react-router.config.js"),
  ],
};

/** The folder that holds an app's build. */
export const folderOf = (name) => path.join(import.meta.dirname, ".tmp", name);

/** Builds one of the apps that are listed here. */
export const buildApp = (name) => buildFromParts(name, sources[name]);

/** Builds a fresh copy of an app for production, with the package installed in it. */
export async function buildFromParts(name, parts) {
  const cwd = folderOf(name);
  await rm(cwd, { recursive: true, force: true });
  for (const [from, to] of parts) await cp(from, path.join(cwd, to), { recursive: true });
  for (const part of ["package.json", "dist"]) {
    await cp(path.join(repo, part), path.join(cwd, "node_modules/react-layers", part), { recursive: true });
  }
  const options = ["--sourcemapClient", "hidden"];
  await promisify(execFile)(path.join(repo, "node_modules/.bin/react-router"), ["build", ...options], { cwd });
}
