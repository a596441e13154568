import path from "node:path";
import { about } from "../runtime/routing/config/problems.ts";
import type { RouteNode, RouteTree } from "../runtime/routing/config/types.ts";
import { routeIdOf } from "./compat/route-id.ts";
import { findFile, slashed } from "./model/find-file.ts";

const isUnnamed = ({ kind, entry }: RouteNode): boolean => kind === "plain" && !entry.id;

/** Reports each plain route whose id, which React Router makes from its file, is the name of another route. */
export function checkRouteIds({ nodes, problems }: RouteTree, appDirectory: string): void {
  const named = nodes.filter((node) => node.kind !== "link" && !isUnnamed(node));
  const ids = new Set(["root", ...named.map(({ kind, name, entry }) => (kind === "plain" ? entry.id : name))]);
  for (const node of nodes.filter(isUnnamed)) {
    // A missing file is a problem of its own.
    const file = typeof node.entry.file === "string" && findFile(appDirectory, slashed(node.entry.file));
    if (!file) continue;
    const id = routeIdOf({ file: slashed(path.relative(appDirectory, file)) });
    if (ids.has(id)) {
      const clash = `React Router names it "${id}" after its file, and another route has that name.`;
      problems.push(
        about(node, `${clash} Give it an id, as in route(path, file, { id: "${id}-route" }), or rename one.`),
      );
    }
    ids.add(id);
  }
}
