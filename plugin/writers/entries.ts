import type { RouteConfigEntry } from "@react-router/dev/routes";
import path from "node:path";
import type { RouteNode, RouteTree } from "../../runtime/routing/config/types.ts";
import { SESSION_ROUTE } from "../../runtime/wire/format.ts";
import { findFile, slashed } from "../model/find-file.ts";
import { callsServer } from "../model/server-calls.ts";
import { FILES, OUTPUT, routeStem } from "./layout.ts";

/** The entries that React Router gets for a config. They need no file to exist yet. */
export function writeEntries(tree: RouteTree, appDirectory: string): RouteConfigEntry[] {
  const plainFile = (written: string): string => {
    const found = findFile(appDirectory, slashed(written));
    return found ? slashed(path.relative(appDirectory, found)) : written;
  };
  const toEntry = ({ kind, name, entry, children }: RouteNode): RouteConfigEntry => ({
    id: kind === "plain" ? entry.id : name,
    file: kind === "plain" ? plainFile(entry.file!) : `${OUTPUT}/${routeStem(name)}.tsx`,
    path: entry.path,
    index: entry.index,
    caseSensitive: entry.caseSensitive,
    children: children.length ? children.map(toEntry) : undefined,
  });
  const entries = tree.roots.map(toEntry);
  if (callsServer(tree)) {
    entries.push({ id: SESSION_ROUTE, path: SESSION_ROUTE, file: `${OUTPUT}/${FILES.session}` });
  }
  return entries;
}
