import { didYouMean } from "../../runtime/routing/config/problems.ts";
import { findFile, missingFileHint } from "./find-file.ts";
import type { Code } from "./model.ts";
import { type Exports, readExports } from "./read-exports.ts";
import { isServerFile, parseReference } from "./reference.ts";

/** The code that a reference names and what its file exports, or else what is wrong. */
export type Resolved = { code: Code; exports: Exports } | string;

/** Gives a function that resolves references in an app directory, each once. `sources` gains the files that it read. */
export function resolverOf(appDirectory: string, sources: Set<string>): (reference: string) => Resolved {
  const exportsOf = new Map<string, Exports>();
  const resolve = (reference: string): Resolved => {
    const { file: wanted, name } = parseReference(reference);
    const file = findFile(appDirectory, wanted);
    if (!file) return `there is no file ${wanted}. ${missingFileHint(appDirectory, wanted)}`;
    if (!exportsOf.has(file)) {
      const visited = new Set<string>();
      exportsOf.set(file, readExports(file, visited));
      for (const source of visited) sources.add(source);
    }
    const exports = exportsOf.get(file)!;
    if (exports.open || exports.names.has(name)) {
      return { code: { reference, file, name, serverOnly: isServerFile(wanted) }, exports };
    }
    const [first] = exports.names;
    if (name === "default") {
      return `${wanted} has no default export. Add one${first ? `, or name another, such as "${wanted}#${first}"` : ""}.`;
    }
    const others = first ? `Export it, or name one of: ${[...exports.names].slice(0, 10).join(", ")}.` : "Export it.";
    return `${wanted} has no export "${name}". ${didYouMean(name, exports.names) ?? others}`;
  };
  const known = new Map<string, Resolved>();
  return (reference) => known.get(reference) ?? known.set(reference, resolve(reference)).get(reference)!;
}
