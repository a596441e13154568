import type { Report } from "../../runtime/routing/config/fields.ts";
import type { CodeKey } from "../../runtime/routing/config/types.ts";
import type { Code, RouteModel } from "./model.ts";
import { parseReference } from "./reference.ts";

/** The keys whose code runs on the server only. */
export const SERVER_KEYS = ["action", "headers", "middleware"] as const satisfies CodeKey[];

/** The keys whose code goes to the browser. A query does too, unless it is in a `.server` file. */
export const BROWSER_KEYS = [
  "component",
  "search",
  "pending",
  "error",
  "stub",
  "clientAction",
  "clientMiddleware",
] as const satisfies CodeKey[];

// Exports that mean something in a route module, but not in a page. Each has the key that takes its place.
const ROUTE_MODULE_EXPORTS: Record<string, CodeKey> = {
  loader: "query",
  action: "action",
  headers: "headers",
  middleware: "middleware",
  clientLoader: "query",
  clientAction: "clientAction",
  clientMiddleware: "clientMiddleware",
  ErrorBoundary: "error",
  HydrateFallback: "pending",
};

const fileOf = ({ reference }: Code): string => parseReference(reference).file;

/** Reports what a page's file exports as if it were a route module. */
export function checkPageExports({ code }: RouteModel, exports: ReadonlySet<string>, report: Report): void {
  const page = code.component[0]!;
  for (const [name, key] of Object.entries(ROUTE_MODULE_EXPORTS)) {
    if (!exports.has(name)) continue;
    if (name === "loader" || (SERVER_KEYS as readonly string[]).includes(name)) {
      const fix = `Move it to a .server file, and name it under "${key}".`;
      report(`${fileOf(page)} exports "${name}", but a page's file goes to the browser whole. ${fix}`);
    } else if (!code[key].some((named) => named.file === page.file && named.name === name)) {
      report(`${fileOf(page)} exports "${name}", which nothing would use. Name it under "${key}".`);
    }
  }
}

/** Reports code that would land on the wrong side. `browserFiles` are all files that the browser loads. */
export function checkSides({ code, node }: RouteModel, browserFiles: ReadonlySet<string>, report: Report): void {
  for (const key of SERVER_KEYS) {
    for (const named of code[key]) {
      // That export of the page's own file has been reported already.
      if (!browserFiles.has(named.file) || named.serverOnly) continue;
      if (named.file === code.component[0]?.file && named.name in ROUTE_MODULE_EXPORTS) continue;
      report(`its "${key}" is in ${fileOf(named)}, which goes to the browser whole. Move it to a .server file.`);
    }
  }
  const page = node.clientOnly ? code.component[0] : undefined;
  for (const key of ["stub", "search", "pending", "error", "clientAction", "clientMiddleware"] as const) {
    if (!page || !code[key].some(({ file }) => file === page.file)) continue;
    report(
      `the server imports "${key}", so it cannot be in the clientOnly page ${fileOf(page)}. Give it its own file.`,
    );
  }
}

/** Why code cannot serve under a key, if it cannot. */
export function sideProblem(key: string, code: Code): string | undefined {
  if (!code.serverOnly && (key === "allow" || key === "run")) {
    const what = key === "run" ? "its code" : 'its "allow"';
    return `${what} must stay on the server, but ${fileOf(code)} is no .server file. Move it to one.`;
  }
  if (!code.serverOnly || !(BROWSER_KEYS as readonly string[]).includes(key)) return;
  return `the browser needs its "${key}", but ${fileOf(code)} stays on the server. Move it to a file without ".server".`;
}
