import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { didYouMean } from "../../runtime/routing/config/problems.ts";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".mdx"];

/** A path with forward slashes, as Vite and imports spell it. */
export function slashed(file: string): string {
  return file.replaceAll("\\", "/");
}

/** Whether a file is JavaScript or TypeScript. */
export function isScript(file: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file);
}

/** Whether there is a file at this path. */
export function isFile(file: string): boolean {
  try {
    return !!statSync(file, { throwIfNoEntry: false })?.isFile();
  } catch {
    return false;
  }
}

/** The file that an import of `wanted` from a directory means. The extension may be left out, or be ".js" for ".ts". */
export function findFile(directory: string, wanted: string): string | undefined {
  // Systems differ in how they store an accent.
  for (const spelling of new Set([wanted, wanted.normalize("NFC"), wanted.normalize("NFD")])) {
    const base = slashed(path.resolve(directory, spelling));
    if (isFile(base)) return base;
    const stems = [base, base.replace(/\.m?jsx?$/, ""), `${base}/index`];
    const found = stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension)).find(isFile);
    if (found) return found;
  }
}

/** Advice for a file that is not there. */
export function missingFileHint(directory: string, wanted: string): string {
  const [alias] = /^[~@$][^/]*\//.exec(wanted) ?? [];
  if (alias) return `Aliases are not resolved here: start from ${path.basename(directory)}/, with "./".`;
  const prefix = wanted.slice(0, wanted.lastIndexOf("/") + 1);
  const folder = path.resolve(directory, prefix);
  const hasExtension = EXTENSIONS.includes(path.extname(wanted));
  let names: string[] = [];
  try {
    names = readdirSync(folder).map((name) => (hasExtension ? name : path.parse(name).name));
  } catch {
    // The folder is missing too.
  }
  const hint = didYouMean(wanted.slice(prefix.length), names)?.replace('"', () => `"${prefix}`);
  return hint ?? `Create it, or correct the path, which starts in ${path.basename(directory)}/.`;
}
