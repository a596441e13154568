import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { readConfig } from "../runtime/routing/config/read-config.ts";
import { buildModel } from "./model/build-model.ts";
import { byReference } from "./model/reference.ts";

export const PAGE = "export default function Page() { return null; }";

/** An app directory with these files, which is removed after the test. */
export function appWith(files) {
  const directory = mkdtempSync(path.join(tmpdir(), "léa's app "));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const write = (more) => {
    for (const [name, text] of Object.entries(more)) {
      mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
      writeFileSync(path.join(directory, name), text);
    }
  };
  write(files);
  const defaults = { appDirectory: directory, basename: "", ssr: true, prerender: [] };
  const model = (config, mode = {}) => buildModel(readConfig(config, byReference), { ...defaults, ...mode });
  return { directory, write, model };
}
