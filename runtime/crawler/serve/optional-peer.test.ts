import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

const bundle = (contents, options = {}) =>
  build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    platform: "node",
    format: "esm",
    ...options,
  });

test("without the optional packages the handler bundles, serves the app, and says what to install", async () => {
  const directory = await mkdtemp(join(tmpdir(), "snapshots-"));
  onTestFinished(() => rm(directory, { recursive: true }));
  const source = `
    import { createSnapshotHandler } from "./handler.ts";
    const token = "a-token-for-the-tests";
    const onError = (error) => console.log(error.message);
    const handle = createSnapshotHandler({ token, onError, next: () => new Response("the app") });
    for (const path of ["/", "/__snapshots"]) {
      const headers = { "User-Agent": "Googlebot", Authorization: "Bearer " + token };
      console.log(await (await handle(new Request("http://site.test" + path, { headers }))).text());
    }`;
  await bundle(source, { outfile: join(directory, "server.mjs") });
  const { stdout } = await promisify(execFile)(process.execPath, ["server.mjs"], { cwd: directory });
  expect(stdout.trim().split("\n")).toEqual([
    'Snapshots need "unstorage" to keep pages in files. Run: npm install unstorage',
    "the app",
    'Snapshots need "dompurify" to clean uploads. Run: npm install dompurify jsdom',
    'Snapshots need "dompurify" to clean uploads. Run: npm install dompurify jsdom',
  ]);
});
