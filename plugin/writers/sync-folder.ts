import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

// A draft is left alone, since another process may be about to rename it.
const DRAFT = /\.\d+\.tmp$/;

/** Each entry below a folder, and whether it is a regular file. A link is not followed, so nothing outside is touched. */
function listFiles(folder: string, found = new Map<string, boolean>()): Map<string, boolean> {
  for (const item of readdirSync(folder, { withFileTypes: true })) {
    const file = `${folder}/${item.name}`;
    if (item.isDirectory()) listFiles(file, found);
    else if (!DRAFT.test(file)) found.set(file, item.isFile());
  }
  return found;
}

/** Makes the folder if need be, and lists what is in it. */
function openFolder(folder: string): Map<string, boolean> {
  if (lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Error(`${folder} must be a folder of its own, for generated files. Move the file or link that is there.`);
  }
  mkdirSync(folder, { recursive: true });
  return listFiles(folder);
}

// A reader sees the old file or the new one, never half of one.
function writeWhole(file: string, text: string): void {
  const draft = `${file}.${process.pid}.tmp`;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(draft, text);
  renameSync(draft, file);
}

/** Makes a folder hold exactly these files, by absolute path. It gives those that it had to write or remove. */
export function syncFolder(folder: string, files: ReadonlyMap<string, string>): string[] {
  const present = openFolder(folder);
  const changed = [...present.keys()].filter((file) => !files.has(file));
  for (const file of changed) rmSync(file, { force: true });
  for (const [file, text] of files) {
    if (present.get(file) && readFileSync(file, "utf8") === text) continue;
    writeWhole(file, text);
    changed.push(file);
  }
  return changed;
}

/** Writes those of these files, by absolute path, that a folder does not have. */
export function addMissingFiles(folder: string, files: ReadonlyMap<string, string>): void {
  const present = openFolder(folder);
  // A link in place of a folder would lead the writing outside.
  for (const [file, isRegular] of present) if (!isRegular) rmSync(file);
  for (const [file, text] of files) if (!present.get(file)) writeWhole(file, text);
}
