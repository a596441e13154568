import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { isPrerendering } from "./prerendering.ts";

afterEach(() => void vi.unstubAllEnvs());

test("React Router's Vite plugin sets IS_RR_BUILD_REQUEST while it prerenders", () => {
  const manifest = createRequire(import.meta.url).resolve("@react-router/dev/package.json");
  const plugin = fs.readFileSync(path.join(manifest, "../dist/vite.js"), "utf8");
  const [, name, value] = /process\.env\.(\w*BUILD_REQUEST) = "(\w+)"/.exec(plugin) ?? [];
  expect(name, "the variable that the plugin sets").toBeDefined();
  expect(isPrerendering()).toBe(false);
  vi.stubEnv(name, value);
  expect(isPrerendering()).toBe(true);
});
