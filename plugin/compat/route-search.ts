// Two of React Router's plugins ask of every module whether it is a route, by going through all routes, and have no
// filter. A named route has its page and its query in modules of their own, so a large app pays for that many times.
import path from "node:path";
import type { Plugin } from "vite";

const SEARCHING = ["react-router:route-exports", "react-router:route-chunks-index"];

/**
 * Spares React Router that search for modules that are surely no routes: those outside `generatedFolder` whose file
 * name no plain route has. It errs towards searching, since a route that went unseen would keep its server code.
 */
export function skipRouteSearch(plugins: readonly Plugin[], routeFiles: string[], generatedFolder: string): void {
  const isGenerated = (file: string): boolean => file.includes(`${generatedFolder}/`);
  const plainNames = new Set(routeFiles.filter((file) => !isGenerated(file)).map((file) => path.basename(file)));
  const mayBeRoute = (id: string): boolean =>
    isGenerated(id) || plainNames.has(path.basename(id)) || plainNames.has(path.basename(id.split("?")[0]!));
  for (const plugin of plugins) {
    const { name, transform } = plugin;
    if (!SEARCHING.includes(name) || typeof transform !== "function") continue;
    plugin.transform = function (code, id, options) {
      return mayBeRoute(id) ? transform.call(this, code, id, options) : undefined;
    };
  }
}
