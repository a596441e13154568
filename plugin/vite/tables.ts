import type { Plugin } from "vite";
import { FILES, OUTPUT } from "../writers/layout.ts";
import type { Host } from "./host.ts";

const TABLE = /^\..*\/app-(paths|nav|rules)\.js$/;

/** Puts the app's generated tables in place of the runtime's empty ones, so a page loads only those that it uses. */
export function tables(host: Host): Plugin {
  return {
    name: "react-layers:tables",
    enforce: "pre",
    resolveId: {
      filter: { id: TABLE },
      handler(source, importer) {
        const model = host.project?.model;
        if (!model || !importer?.includes("/dist/runtime/routing/")) return;
        return `${model.mode.appDirectory}/${OUTPUT}/${FILES[TABLE.exec(source)![1] as "paths" | "nav" | "rules"]}`;
      },
    },
  };
}
