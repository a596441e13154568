import { build } from "esbuild";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";

async function bundle(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: path.join(import.meta.dirname, "..") },
    bundle: true,
    minify: true,
    format: "esm",
    external: ["react", "react-router"],
    define: { "process.env.NODE_ENV": '"production"' },
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  const files = inputs.filter(([, { bytesInOutput }]) => bytesInOutput).map(([file]) => file);
  return { bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length, files };
}

// Each budget stands a little above today's size, so growth is a decision. docs/benchmarks.md has the targets.
test.each([
  ["{ createPub, usePub }", "react-layers", 4_000],
  ["{ createPub, usePub, metaPlate }", "react-layers", 5_600],
  ["{ createPub, usePub, createQuery }", "react-layers", 9_000],
  ["*", "react-layers/pub", 13_800],
  ["*", "react-layers", 21_500],
  ["*", "react-layers/data", 19_000],
])("%s from %s is at most %i bytes, gzipped", async (names, entry, budget) => {
  const { bytes } = await bundle(`export ${names} from "${entry}";`);
  expect(bytes).toBeLessThanOrEqual(budget);
});

test("pubs bring in no other layer", async () => {
  const { files } = await bundle('export { createPub, usePub } from "react-layers";');
  expect(files).toContain("dist/runtime/pub/create-pub.js");
  expect(files.filter((file) => file.startsWith("dist/") && !file.startsWith("dist/runtime/pub/"))).toEqual([]);
});

test("the browser's entry brings in no other package, and nothing of the server or the tools", async () => {
  const { files } = await bundle('export * from "react-layers"; export * from "react-layers/internal";');
  expect(
    files.filter(
      (file) =>
        !/^(<stdin>|dist\/runtime\/(((pub|query|view|routing|wire|sync|compat)\/.*|crawler\/page-report)|[\w-]+)\.js)$/.test(
          file,
        ),
    ),
  ).toEqual([]);
});
