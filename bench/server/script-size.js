import { readFile } from "node:fs/promises";
import { SourceMap } from "node:module";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { folderOf } from "./builds.js";

const kilobytes = (text) => gzipSync(text, { level: 9 }).length / 1000;

// The files of the scripts that a page names.
async function scriptsOf(name, address) {
  const response = await fetch(address, { headers: { Cookie: "user=leia" } });
  if (!response.ok) throw new Error(`${address} answered with ${response.status}.`);
  const preloads = (await response.text()).matchAll(/<link rel="modulepreload" href="([^"]+)"/g);
  return [...new Set([...preloads].map(([, script]) => path.join(folderOf(name), "build/client", script)))];
}

// The characters of a minified chunk that its source map traces to the package, as [source, character].
async function ownCode(file) {
  const json = await readFile(`${file}.map`, "utf8").catch(() => "");
  if (!json.includes("react-layers/dist/")) return [];
  const map = new SourceMap(JSON.parse(json));
  return (await readFile(file, "utf8")).split("\n").flatMap((text, line) =>
    text.split("").flatMap((character, column) => {
      const source = map.findEntry(line, column).originalSource?.split("react-layers/dist/")[1];
      return source ? [[source, character]] : [];
    }),
  );
}

/** The gzipped kilobytes of our code in the scripts that a page names, and the modules that it comes from. */
export async function ownScriptSize(name, address) {
  const own = (await Promise.all((await scriptsOf(name, address)).map(ownCode))).flat();
  if (!own.length) throw new Error(`None of the runtime was found in the scripts of ${address}.`);
  return {
    value: kilobytes(own.map(([, character]) => character).join("")),
    result: [...new Set(own.map(([source]) => source))],
  };
}

/** The gzipped kilobytes of all scripts that a page names, each compressed alone as a server would. */
export async function totalScriptSize(name, address) {
  const texts = await Promise.all((await scriptsOf(name, address)).map((file) => readFile(file)));
  return { value: texts.reduce((sum, text) => sum + kilobytes(text), 0), result: texts.length > 0 };
}
