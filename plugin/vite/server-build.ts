import type { Plugin, ResolvedConfig } from "vite";
import type { Model } from "../model/model.ts";
import type { RouterConfig } from "../model/read-mode.ts";
import { FILES, OUTPUT } from "../writers/layout.ts";
import { setupError } from "./check-setup.ts";
import type { Host } from "./host.ts";

/** The module that React Router builds its server from. */
export const SERVER_BUILD = "\0virtual:react-router/server-build";

const UNREADABLE = "react-layers cannot read this React Router's server build. Update react-layers.";

interface WithRouterState {
  __reactRouterPluginContext?: { reactRouterConfig: RouterConfig };
}

function layerBuild(code: string, { mode, prerender }: Model): string {
  const replace = (pattern: RegExp, replacement: string): void => {
    // Going on without this would serve visitors from shared state.
    if (!pattern.test(code)) throw setupError(UNREADABLE);
    code = code.replace(pattern, () => replacement);
  };
  const manifest = /export \{ default as assets \} from (".*");/.exec(code)?.[1];
  replace(/export \{ default as assets \} from .*/, `import assets from ${manifest};\nexport { assets };`);
  replace(/^\s*export const prerender = .*/m, `export const prerender = ${JSON.stringify(prerender)};`);
  const names = ["assets", ...[...code.matchAll(/^\s*export const (\w+)/gm)].map(([, name]) => name)];
  replace(/^\s*export const entry =/m, "const plainEntry =");
  replace(/^\s*export const routes =/m, "const plainRoutes =");
  return `${code}
import { layerServerBuild } from "react-layers/internal/server";
import { settings } from ${JSON.stringify(`${mode.appDirectory}/${OUTPUT}/${FILES.server}`)};
const finished = () => ({ ${names.join(", ")} });
const layered = layerServerBuild({ entry: plainEntry, routes: plainRoutes }, settings, finished);
export const entry = layered.entry;
export const routes = layered.routes;
`;
}

// A preset cannot change what the app's own config sets, and some prerenderers read the list from the plugin's state.
function narrowPrerender(config: ResolvedConfig, { prerender: paths }: Model): void {
  const context = (config as WithRouterState).__reactRouterPluginContext;
  const given = context?.reactRouterConfig.prerender;
  if (!given) return;
  const prerender = typeof given === "object" && "paths" in given ? { ...given, paths } : paths;
  context.reactRouterConfig = { ...context.reactRouterConfig, prerender };
}

/** Gives every request its own scope on any server, and keeps private routes from being prerendered. */
export function serverBuild(host: Host): Plugin {
  return {
    name: "react-layers:server-build",
    configResolved(config) {
      if (host.project?.model) narrowPrerender(config, host.project.model);
    },
    transform: {
      filter: { id: /virtual:react-router\/server-build/ },
      handler: (code, id) =>
        id.startsWith(SERVER_BUILD) ? { code: layerBuild(code, host.project!.model!), map: null } : undefined,
    },
  };
}
