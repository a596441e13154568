import { appendFileSync } from "node:fs";
import path from "node:path";
import { reactRouter } from "@react-router/dev/vite";
import { layers } from "react-layers/vite";
import { defineConfig } from "vite";
import babel from "vite-plugin-babel";

const logger = {
  logEvent(file: string, event: { kind: string; fnName?: string }) {
    if (event.kind === "CompileSuccess") appendFileSync("compiled.txt", `${path.basename(file)} ${event.fnName}\n`);
  },
};

// The React Compiler, set up as React's docs have it for React Router.
const compiler = babel({
  include: /\/playground\/.*\.tsx?$/,
  exclude: /node_modules/,
  babelConfig: { presets: ["@babel/preset-typescript"], plugins: [["babel-plugin-react-compiler", { logger }]] },
});

export default defineConfig({ plugins: [layers(), reactRouter(), compiler] });
