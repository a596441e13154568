// React Router has no option that keeps a package out of its search for styles, so this edits Vite's module graph.
import type { DevEnvironment, Plugin } from "vite";

/** Empties the list of imports that Vite keeps for each module whose path holds `folder`. */
export function hideImports({ moduleGraph }: DevEnvironment, folder: string): void {
  for (const [id, { transformResult }] of moduleGraph.idToModuleMap) {
    if (transformResult?.deps?.length && id.includes(folder)) transformResult.deps = [];
  }
}

/**
 * For each page in dev, React Router looks for styles along every import of the server's modules, and has each one
 * resolved anew. The runtime has hundreds of imports and no styles, so its imports are hidden from that search.
 */
export function shortStyleWalk(): Plugin {
  return {
    name: "react-layers:style-walk",
    apply: "serve",
    configureServer({ middlewares, environments }) {
      middlewares.use((_request, _response, next) => {
        hideImports(environments.ssr, "/react-layers/dist/runtime/");
        next();
      });
    },
  };
}
