import { allowingRoutes } from "../../runtime/routing/config/tables.ts";
import type { RouteNode } from "../../runtime/routing/config/types.ts";
import { literal } from "./module-text.ts";

/** What stands between a visitor and a route's handlers in the browser. */
export interface Gates {
  /** How many guards at and above it go by the session. */
  guards: number;
  /** The routes at and above it whose `allow` the server must be asked about. */
  allowedBy: string[];
}

/** Gives the name under which a module has one of the runtime's exports. */
export type ImportExport = (name: string) => string;

/** The gates of a route. */
export function gatesOf(node: RouteNode): Gates {
  const guards = node.access.filter(({ roles, signedIn }) => roles || signedIn).length;
  return { guards, allowedBy: allowingRoutes(node) };
}

/** The expression for a loader or an action behind these gates. */
export function gateHandler(handler: string, { guards, allowedBy }: Gates, imported: ImportExport): string {
  const allowed = allowedBy.length ? `${imported("behindAllow")}(${handler}, ${literal(allowedBy)})` : handler;
  return guards ? `${imported("behindGuard")}(${allowed}, ${guards})` : allowed;
}

/** The expression for a list of middleware behind these gates, from that of one or of a list. */
export function gateMiddleware(middleware: string, { guards, allowedBy }: Gates, imported: ImportExport): string {
  if (!guards && !allowedBy.length) return `[${middleware}].flat()`;
  const allowed = allowedBy.length
    ? `${imported("middlewareBehindAllow")}(${middleware}, ${literal(allowedBy)})`
    : middleware;
  return guards ? `${imported("middlewareBehindGuard")}(${allowed})` : allowed;
}
