import { existsSync } from "node:fs";
import fs from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { installWithNpm } from "./install.ts";
import { repoRoot, tmpRoot } from "./paths.ts";

/** Files by their path in the app: the text, a function from the old text to the new, or `null` to remove one. */
export type Files = Record<string, string | ((text: string) => string) | null>;

/** What a copy is made of. Later parts replace earlier ones: the template, `from`, `include`, `files`. */
export interface AppSource {
  /** The fixture's folder, such as `new URL("./fixture", import.meta.url)`. Several are laid over each other. */
  from?: string | URL | (string | URL)[];
  /** Further files or folders to copy, by their path in the app. */
  include?: Record<string, string | URL>;
  files?: Files;
  /**
   * Makes it a real install, outside the checkout: npm installs a tarball of this package, the packages of React
   * Router's templates, and these, by name and version. That takes a while, so it is for `@matrix` tests.
   */
  packages?: Record<string, string>;
}

interface Manifest {
  files: string[];
  bin: Record<string, string>;
}

const template = path.join(import.meta.dirname, "template");
const products = new Set(["node_modules", "build", ".react-router", ".layers"]);

/** Makes a new folder that holds the app, with the built package in its node_modules, and gives its path. */
export async function copyApp({ from = [], include = {}, files = {}, packages }: AppSource): Promise<string> {
  await fs.mkdir(tmpRoot, { recursive: true });
  const dir = await fs.mkdtemp(packages ? path.join(tmpdir(), "layers-app-") : path.join(tmpRoot, "app-"));
  for (const folder of [template, from].flat()) await copySources(folder, dir);
  for (const [name, source] of Object.entries(include)) await copySources(source, path.join(dir, name));
  await (packages ? installWithNpm(dir, packages) : installPackage(dir));
  await writeFiles(dir, files);
  return dir;
}

/** Applies `files` to a folder. */
export async function writeFiles(dir: string, files: Files): Promise<void> {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(dir, name);
    if (content === null) {
      await fs.rm(file, { recursive: true });
      continue;
    }
    const text = typeof content === "string" ? content : content(await fs.readFile(file, "utf8"));
    await fs.mkdir(path.dirname(file), { recursive: true });
    // Renamed into place from a folder that nothing watches, so that a dev server never reads half a file.
    const draft = path.join(dir, "node_modules/.draft");
    await fs.writeFile(draft, text);
    await fs.rename(draft, file);
  }
}

/** A change for `files` that replaces the first match, and fails if there is none. */
export function replace(old: string | RegExp, next: string): (text: string) => string {
  return (text) => {
    const changed = text.replace(old, () => next);
    if (changed === text) throw new Error(`Replacing ${old} changed nothing in:\n${text}`);
    return changed;
  };
}

async function copySources(source: string | URL, target: string): Promise<void> {
  const root = source instanceof URL ? fileURLToPath(source) : path.resolve(repoRoot, source);
  const filter = (file: string): boolean => file === root || !products.has(path.basename(file));
  await fs.cp(root, target, { recursive: true, filter });
}

// A copy and not a link: Vite treats a linked package as source, which hides faults that an installed one has.
async function installPackage(dir: string): Promise<void> {
  if (!existsSync(path.join(repoRoot, "dist"))) throw new Error('dist/ is missing. Run "npm run build" first.');
  const { files, bin }: Manifest = JSON.parse(await fs.readFile(path.join(repoRoot, "package.json"), "utf8"));
  for (const name of ["package.json", ...files.filter((name) => !name.startsWith("!"))]) {
    await fs.cp(path.join(repoRoot, name), path.join(dir, "node_modules/react-layers", name), { recursive: true });
  }

  await fs.mkdir(path.join(dir, "node_modules/.bin"));
  for (const [name, file] of Object.entries(bin)) {
    const program = path.join(dir, "node_modules/react-layers", file);
    if (!existsSync(program)) continue;
    await fs.chmod(program, 0o755);
    await fs.symlink(program, path.join(dir, "node_modules/.bin", name));
  }
}
