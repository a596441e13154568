import { existsSync } from "node:fs";
import path from "node:path";

/** Where the packages of e2e/data/tools are installed. */
export function toolsFolder(): string {
  const folder = path.join(import.meta.dirname, "tools/node_modules");
  if (!existsSync(folder))
    throw new Error('Run "npm ci" in e2e/data/tools first. "npm run test:all" does that by itself.');
  return folder;
}
