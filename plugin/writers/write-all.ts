import type { Model } from "../model/model.ts";
import { callsServer, hasServerCalls } from "../model/server-calls.ts";
import {
  writeNav,
  writePaths,
  writeRules,
  writeServerSettings,
  writeSessionRoute,
  writeSettings,
} from "./app-modules.ts";
import { OUTPUT } from "./layout.ts";
import { writeRoute } from "./route-module.ts";
import { writeRouteTable } from "./route-table.ts";
import { syncFolder } from "./sync-folder.ts";

/** Brings the generated folder in line with a model that has no problems, and gives the files that changed. */
export function writeAll(model: Model): string[] {
  const folder = `${model.mode.appDirectory}/${OUTPUT}`;
  const modules = [
    ...[writeSettings, writeServerSettings, writePaths, writeNav, writeRules].map((write) => write(model)),
    ...(model.tree.nodes.some(hasServerCalls) ? [writeRouteTable(model)] : []),
    ...(callsServer(model.tree) ? [writeSessionRoute(model)] : []),
    ...model.routes.flatMap((route) => writeRoute(route, model.mode)),
  ];
  const files = modules.map((module): [string, string] => [module.file, module.toString()]);
  return syncFolder(folder, new Map([[`${folder}/.gitignore`, "*\n"], ...files]));
}
