import fs from "node:fs";
import path from "node:path";
import { repoRoot } from "../harness/index.ts";

/** The text of docs/tutorial.md. */
export const tutorial = fs.readFileSync(path.join(repoRoot, "docs/tutorial.md"), "utf8");

/** A section of the tutorial, with the whole app as a reader has it at the section's end. */
export interface Step {
  title: string;
  files: Record<string, string>;
}

// A reader has no line numbers, so each part of a diff must fit in exactly one place.
function applyDiff(file: string, text: string, diff: string): string {
  for (const part of diff.split("@@\n")) {
    const lines = part.split(/(?<=\n)/);
    const without = (sign: string) => lines.flatMap((line) => (line[0] === sign ? [] : line.slice(1))).join("");
    const pieces = `\n${text}`.split(`\n${without("+")}`);
    if (pieces.length !== 2) throw new Error(`This fits ${pieces.length - 1} places in ${file}:\n${part}`);
    text = pieces.join(`\n${without("-")}`).slice(1);
  }
  return text;
}

/** Follows the tutorial's code blocks in order. Sections without code are left out. */
export function readSteps(): Step[] {
  const files: Step["files"] = {};
  return tutorial.split(/^## /m).flatMap((section) => {
    const blocks = [...section.matchAll(/^```(\w+)\n(.*?)^```/gms)].filter(([, language]) => language !== "sh");
    for (const [, language, block] of blocks) {
      const [, file, code] = /^\/\/ (\S+)\n(.*)/s.exec(block!) ?? [];
      if (!file || !code) throw new Error(`This block names no file:\n${block}`);
      files[file] = language === "diff" ? applyDiff(file, files[file] ?? "", code) : code;
    }
    return blocks.length ? { title: section.split("\n")[0]!, files: { ...files } } : [];
  });
}
