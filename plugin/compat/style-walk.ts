// React Router has no option that keeps a package out of its search for styles, so this edits Vite's module graph.
import type { DevEnvironment, Plugin, ViteDevServer } from "vite";

/** Empties the list of imports that Vite keeps for each module whose path holds `folder`. */
export function hideImports({ moduleGraph }: DevEnvironment, folder: string): void {
  for (const [id, { transformResult }] of moduleGraph.idToModuleMap) {
    if (transformResult?.deps?.length && id.includes(folder)) transformResult.deps = [];
  }
}

const BARE_NAME = /^[\w@][^:]*$/;

/**
 * Stops the search at packages that the server loads by itself. Vite would take the look-up for an import in the
 * browser, optimise the package, and reload the page while it hydrates.
 */
export function hidePackages({ moduleGraph }: ViteDevServer): void {
  const getModuleByUrl = moduleGraph.getModuleByUrl.bind(moduleGraph);
  moduleGraph.getModuleByUrl = async (url, ssr) => (BARE_NAME.test(url) ? undefined : getModuleByUrl(url, ssr));
}

/**
 * For each page in dev, React Router looks for styles along every import of the server's modules, and has each one
 * resolved anew. The runtime has hundreds of imports and no styles, so its imports are hidden from that search.
 */
export function shortStyleWalk(): Plugin {
  return {
    name: "react-layers:style-walk",
    apply: "serve",
    configureServer(server) {
      hidePackages(server);
      server.middlewares.use((_request, _response, next) => {
        hideImports(server.environments.ssr, "/react-layers/dist/runtime/");
        next();
      });
    },
  };
}
