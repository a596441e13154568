import type { Plugin } from "vite";

/**
 * For each page in dev, React Router looks for styles along every import of the server's modules, and has each one
 * resolved anew. The runtime has hundreds of imports and no styles, so the list that the search follows is emptied.
 */
export function shortStyleWalk(): Plugin {
  return {
    name: "react-layers:style-walk",
    apply: "serve",
    configureServer({ middlewares, environments }) {
      middlewares.use((_request, _response, next) => {
        for (const [id, { transformResult }] of environments.ssr.moduleGraph.idToModuleMap) {
          if (transformResult?.deps?.length && id.includes("/react-layers/dist/runtime/")) transformResult.deps = [];
        }
        next();
      });
    },
  };
}
