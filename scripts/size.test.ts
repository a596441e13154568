import { build } from "esbuild";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";

// What a page loads at once. Chunks that are imported on demand do not count.
async function bundle(contents) {
  const root = path.join(import.meta.dirname, "..");
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    format: "esm",
    external: ["react", "react-router"],
    define: { "process.env.NODE_ENV": '"production"' },
    plugins: [withoutLazyChunks],
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  const files = inputs.filter(([, { bytesInOutput }]) => bytesInOutput).map(([file]) => file);
  return { bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length, files };
}

const withoutLazyChunks = {
  name: "without lazy chunks",
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ kind }) => (kind === "dynamic-import" ? { external: true } : undefined)),
};

// What the generated modules of a private page with .server queries import.
const PRIVATE_PAGE = `{ RouteFailure, RoutePage, behindGuard, browserGuard, browserLoader, defineRoute, onServer,
  routeRevalidation, rootLayout, serverEntries, sessionCarrier, sessionFromServer, syncTabs, watchActions }`;
const PLAIN_ROUTES = "{ plainRootLayout, syncTabsOnDemand }";

// Each budget stands a little above today's size, so growth is a decision.
test.each([
  ["pubs", "{ createPub, usePub }", "react-layers", 4_100],
  ["pubs and MetaPlate", "{ createPub, usePub, metaPlate }", "react-layers", 5_800],
  ["pubs and queries", "{ createPub, usePub, createQuery }", "react-layers", 13_600],
  ["a config of plain routes", PLAIN_ROUTES, "react-layers/internal", 1_000],
  ["a private page", PRIVATE_PAGE, "react-layers/internal", 19_900],
  ["all of react-layers/pub", "*", "react-layers/pub", 19_400],
  ["all of react-layers", "*", "react-layers", 48_200],
  ["all of react-layers/data", "*", "react-layers/data", 24_800],
])("%s: the gzipped size is within its budget", async (_what, names, entry, budget) => {
  const { bytes } = await bundle(`export ${names} from "${entry}";`);
  expect(bytes).toBeLessThanOrEqual(budget);
});

test("pubs bring in no other layer", async () => {
  const { files } = await bundle('export { createPub, usePub } from "react-layers";');
  expect(files).toContain("dist/runtime/pub/create-pub.js");
  expect(files.filter((file) => /^dist\/(?!runtime\/(pub|compat)\/)/.test(file))).toEqual([]);
});

test("a private page brings in no pubs, mutations, forms, live pages or persistence", async () => {
  const { files } = await bundle(`export ${PRIVATE_PAGE} from "react-layers/internal";`);
  expect(files).toContain("dist/runtime/routing/pages/page.js");
  expect(files.filter((file) => /\/(proxy|tree|mutations|forms|live|persistence|modal)\//.test(file))).toEqual([]);
});

test("the browser's entry brings in nothing of the server or the tools, and no package but persistence's", async () => {
  const { files } = await bundle('export * from "react-layers"; export * from "react-layers/internal";');
  const ours = /^dist\/runtime\/((pub|query|view|routing|wire|sync|compat)\/.*|crawler\/page-report|[\w-]+)\.js$/;
  const allowed = [ours, /^<stdin>$/, /^node_modules\/(devalue|idb-keyval)\//];
  expect(files.filter((file) => !allowed.some((pattern) => pattern.test(file)))).toEqual([]);
});
