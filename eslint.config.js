import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { readdirSync } from "node:fs";
import path from "node:path";
import ts from "typescript-eslint";

const sources = ["{runtime,plugin}/**/*.{ts,tsx}"];
const tests = ["**/*.test.*", "**/*.test-d.*", "**/*.fixture.*"];

// Each list goes from the bottom up. A folder imports from none that is named after it.
const layersByFolder = {
  ".": ["runtime", "plugin"],
  runtime: ["compat", "pub", "query", "view", "wire", "routing", "sync", "server", "crawler", "devtools", "testing"],
  "runtime/query": ["cache", "hooks"],
  "runtime/routing": ["config", "pages", "data"],
  plugin: ["compat", "model", "writers", "vite"],
};

// These only list what the package exports, which may come from a layer above their own.
const entryPoints = ["runtime/server/index.ts", "runtime/routing/data/index.ts"];

const zones = Object.entries(layersByFolder).flatMap(([parent, layers]) =>
  layers.slice(0, -1).map((layer, index) => ({
    target: path.join(parent, layer),
    from: layers.slice(index + 1).map((above) => path.join(parent, above)),
    message: `Imports point down only. Bottom up, the layers of ${parent}/ are: ${layers.join(", ")}.`,
  })),
);

const nodeModules = { regex: "^node:", message: "Only server code imports Node's modules." };
const router = { regex: "^@?react-router", message: "pub, query and view import no router." };

const PRIVATE_NAME = "/^(UNSAFE_|__react[A-Z])/";
const privateNames = {
  selector: `Identifier[name=${PRIVATE_NAME}], Literal[value=${PRIVATE_NAME}], TemplateElement[value.raw=${PRIVATE_NAME}]`,
  message: "What React and React Router keep private is used only in runtime/compat and plugin/compat.",
};

const MAX_FILES = 20;
const isSource = (name) => /\.tsx?$/.test(name) && !/\.(test|test-d|fixture)\./.test(name);

const folderSize = {
  create: (context) => ({
    Program(node) {
      const names = readdirSync(path.dirname(context.filename)).filter(isSource).sort();
      // One report for a folder is enough, so it is made at the last file.
      if (names.length <= MAX_FILES || names.at(-1) !== path.basename(context.filename)) return;
      const message = `This folder has ${names.length} source files, and may have ${MAX_FILES}. Split it by topic.`;
      context.report({ node, message });
    },
  }),
};

export default defineConfig(
  { ignores: ["**/dist/", "**/build/", "**/.react-router/", "**/.layers/", "**/.tmp/", "test-results/"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error" },
  },
  {
    files: sources,
    ignores: tests,
    plugins: { "import-x": importX, local: { rules: { "folder-size": folderSize } } },
    settings: { "import-x/extensions": [".ts", ".tsx"], "import-x/resolver-next": [createNodeResolver()] },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }],
      "local/folder-size": "error",
    },
  },
  {
    files: sources,
    ignores: [...tests, ...entryPoints],
    rules: { "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }] },
  },
  {
    files: sources,
    ignores: [...tests, "{runtime,plugin}/compat/**"],
    rules: { "no-restricted-syntax": ["error", privateNames] },
  },
  {
    files: ["runtime/**"],
    ignores: [...tests, "runtime/server/**", "runtime/crawler/{crawl,serve}/**"],
    rules: { "no-restricted-imports": ["error", { patterns: [nodeModules] }] },
  },
  {
    files: ["runtime/{pub,query,view}/**"],
    ignores: tests,
    rules: { "no-restricted-imports": ["error", { patterns: [nodeModules, router] }] },
  },
);
