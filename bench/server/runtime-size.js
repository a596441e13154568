import { readFile } from "node:fs/promises";
import { SourceMap } from "node:module";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { folderOf } from "./builds.js";
import { serve } from "./served.js";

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

/** The gzipped kilobytes of our code in all the scripts that the playground's first page names, and its modules. */
export async function runtimeSize() {
  const response = await fetch(await serve("playground"));
  if (!response.ok) throw new Error(`The playground answered with ${response.status}.`);
  const preloads = (await response.text()).matchAll(/<link rel="modulepreload" href="([^"]+)"/g);
  const scripts = [...new Set([...preloads].map(([, address]) => address))];
  const client = path.join(folderOf("playground"), "build/client");
  const own = (await Promise.all(scripts.map((address) => ownCode(path.join(client, address))))).flat();
  if (!own.length) throw new Error("None of the runtime was found in the first page's scripts.");
  const value = gzipSync(own.map(([, character]) => character).join(""), { level: 9 }).length / 1000;
  return { value, result: [...new Set(own.map(([source]) => source))] };
}
