// Each of these gives the { value, result } that a case returns.
import { setImmediate as nextTask } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

/** The milliseconds that `work` takes, from a clean heap, and what it returns. */
export async function time(work) {
  globalThis.gc();
  const start = performance.now();
  const result = await work();
  return { value: performance.now() - start, result };
}

async function heapUsed() {
  // Weak references hold their targets until the task ends.
  await nextTask();
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/**
 * The megabytes that stay in use for what `build` returns, and what `read` makes of that afterwards. Its case must be
 * `alone`, with one sample: the engine can hold earlier data until `build` runs, which would count as a saving.
 */
export async function heap(build, read) {
  const before = await heapUsed();
  const built = await build();
  const value = ((await heapUsed()) - before) / 1e6;
  return { value, result: await read(built) };
}

/** The kilobytes of a module, bundled for production without React, minified and gzipped, and its exports' names. */
export async function gzipSize(contents) {
  const { build } = await import("esbuild");
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL("..", import.meta.url)) },
    bundle: true,
    minify: true,
    format: "esm",
    external: ["react", "react-dom", "react-router"],
    define: { "process.env.NODE_ENV": '"production"', "import.meta.env": '{"MODE":"production"}' },
    write: false,
    metafile: true,
  });
  const value = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
  return { value, result: Object.values(metafile.outputs)[0].exports.toSorted() };
}
