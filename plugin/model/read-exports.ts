import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { findFile, isScript } from "./find-file.ts";
import { boundNames, nameOf, parseModule, valueSpecifiers } from "./module-syntax.ts";

/** What a file exports. */
export interface Exports {
  names: Set<string>;
  /** It may export more: it is no script, has a syntax error, or has an `export *` that cannot be followed. */
  open: boolean;
}

interface Parsed {
  version: string;
  names: string[];
  stars: string[];
  unreadable?: boolean;
}

const cache = new Map<string, Parsed>();

function parseExports(file: string, version: string): Parsed {
  const parsed: Parsed = { version, names: [], stars: [] };
  for (const statement of parseModule(readFileSync(file, "utf8"), file)) {
    if (statement.type === "ExportDefaultDeclaration") parsed.names.push("default");
    if (statement.type === "ExportAllDeclaration" && statement.exportKind !== "type")
      parsed.stars.push(statement.source.value);
    if (statement.type !== "ExportNamedDeclaration") continue;
    parsed.names.push(
      ...boundNames(statement.declaration),
      ...valueSpecifiers(statement).map(({ exported }) => nameOf(exported)),
    );
  }
  return parsed;
}

function ownExports(file: string): Parsed {
  const { mtimeMs, ctimeMs, size } = statSync(file);
  const version = `${mtimeMs} ${ctimeMs} ${size}`;
  const last = cache.get(file);
  if (last?.version === version) return last;
  // Vite reports a syntax error better, and a half-typed edit should change nothing that is generated.
  let parsed: Parsed = { names: [], stars: [], ...last, version, unreadable: true };
  try {
    // An editor may empty a file before it writes it.
    if (isScript(file) && (size || !last)) parsed = parseExports(file, version);
  } catch {
    // See above.
  }
  cache.set(file, parsed);
  return parsed;
}

/** Reads a file's exports without running it. `visited` gains every file that the answer depends on. */
export function readExports(file: string, visited = new Set<string>()): Exports {
  visited.add(file);
  const { names, stars, unreadable = false } = ownExports(file);
  const found: Exports = { names: new Set(names), open: unreadable };
  for (const star of stars) {
    const source = star.startsWith(".") ? findFile(path.dirname(file), star) : undefined;
    if (source && visited.has(source)) continue;
    const more = source ? readExports(source, visited) : { names: [], open: true };
    for (const name of more.names) if (name !== "default") found.names.add(name);
    found.open ||= more.open;
  }
  return found;
}
