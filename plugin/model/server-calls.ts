import { isRecord } from "../../runtime/routing/config/fields.ts";
import type { RouteNode, RouteTree } from "../../runtime/routing/config/types.ts";
import { isServerFile, parseReference } from "./reference.ts";

const isOnServer = (reference: unknown): boolean =>
  typeof reference === "string" && isServerFile(parseReference(reference).file);

/** The names of a route's `.server` queries. */
export function serverQueryNames({ name, entry: { query } }: RouteNode): string[] {
  if (!isRecord(query)) return isOnServer(query) ? [name] : [];
  return Object.keys(query).flatMap((key) => (isOnServer(query[key]) ? `${name}.${key}` : []));
}

/** Whether a browser can call on something of this route: a `.server` query, its `allow`, or a mutation. */
export function hasServerCalls(node: RouteNode): boolean {
  return !!(serverQueryNames(node).length || node.entry.allow || node.mutations.length);
}

/** Whether the browser ever asks the app's own server for an entry or for the session. */
export function callsServer({ nodes, config }: RouteTree): boolean {
  return isOnServer(config.session) || nodes.some(hasServerCalls);
}

/** The names of the routes that have `live: true`. */
export function liveRouteNames({ nodes }: RouteTree): string[] {
  return nodes.filter(({ entry }) => entry.live).map(({ name }) => name);
}
