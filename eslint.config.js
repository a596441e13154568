import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

const tests = ["**/*.test.*", "**/*.test-d.*", "**/*.fixture.*"];

const ban = (regex, message) => ({ regex, message });
const layers = (...names) => ban(`(^|/)(${names.join("|")})/`, "Imports point down only: routing -> query -> pub.");
const plugin = ban("(^|/)plugin/", "The runtime never imports the plugin.");
const node = ban("^node:", "Only runtime/server imports Node's modules.");
const router = ban("^@?react-router", "pub, query and view import no router.");

const boundary = (files, ...patterns) => ({
  files: [files],
  ignores: tests,
  rules: { "no-restricted-imports": ["error", { patterns: [plugin, ...patterns] }] },
});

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
    files: ["{runtime,plugin}/**/*.{ts,tsx}"],
    ignores: tests,
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  boundary("runtime/**", node, layers("server")),
  boundary("runtime/server/**"),
  boundary("runtime/pub/**", node, router, layers("query", "view", "routing", "server")),
  boundary("runtime/view/**", node, router, layers("query", "routing", "server")),
  boundary("runtime/query/**", node, router, layers("view", "routing", "server")),
);
