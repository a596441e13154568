import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { isProgram } from "../../dist/runtime/crawler/crawl/browser.js";

/** Where programs from conda-forge are installed, on a machine that has no apt or no root. */
export const condaPrefix = path.join(import.meta.dirname, "../.tmp/programs");

const DEBIAN_POSTGRES = "/usr/lib/postgresql";

// Debian keeps each major version of PostgreSQL in a folder of its own, off PATH. The newest comes first.
function postgresFolders() {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  return versions.toSorted((a, b) => b - a).map((version) => path.join(DEBIAN_POSTGRES, version, "bin"));
}

/** The path of a program, or `undefined` if it is not installed. */
export function lookForProgram(name) {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const inConda = ["bin", "sbin"].map((folder) => path.join(condaPrefix, folder));
  const folders = [...onPath, "/usr/sbin", ...postgresFolders(), ...inConda];
  return folders.map((folder) => path.join(folder, name)).find(isProgram);
}

/** The path of a program that the matrix needs: `nginx`, `redis-server`, `initdb` or `postgres`. */
export function findProgram(name) {
  const program = lookForProgram(name);
  if (program) return program;
  throw new Error(`${name} is not installed. Put it on PATH, or run "node scripts/prepare-tests.js --matrix".`);
}
