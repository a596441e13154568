import { fileURLToPath } from "node:url";

/** valtio's modules take their mode from `import.meta.env`, so under Node they would run their development checks. */
export const valtioFile = new URL("../node_modules/.cache/valtio-production.mjs", import.meta.url);

/** Bundles valtio for production, as an app would ship it. */
export async function buildValtio() {
  const { build } = await import("esbuild");
  await build({
    stdin: { contents: 'export * from "valtio";', resolveDir: fileURLToPath(new URL("..", import.meta.url)) },
    bundle: true,
    format: "esm",
    external: ["react"],
    define: { "process.env.NODE_ENV": '"production"', "import.meta.env": '{"MODE":"production"}' },
    outfile: fileURLToPath(valtioFile),
  });
}
