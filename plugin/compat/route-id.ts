// React Router does not export the function that names a route, and throws on a clash before any preset is called.
import path from "node:path";

/** The id that React Router gives an entry: its own, or else its file without the extension. */
export function routeIdOf({ id, file }: { id?: string; file: string }): string {
  return id || path.posix.normalize(file.replace(/\.[a-z0-9]+$/i, ""));
}
