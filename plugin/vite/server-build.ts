import type { Plugin } from "vite";
import type { RouteAddress } from "../../runtime/server/fetch/other-bundles.ts";
import { setPrerenderPaths } from "../compat/plugin-context.ts";
import { editServerBuild, listRoutes, SERVER_BUILD } from "../compat/server-build.ts";
import { fullPaths, type Manifest } from "../model/read-mode.ts";
import type { Project } from "../project.ts";
import { FILES, OUTPUT } from "../writers/layout.ts";
import { literal } from "../writers/module-text.ts";
import { checkAsyncLocalStorage } from "./check-setup.ts";
import type { Host } from "./host.ts";

// An index route comes first, since it answers for the address that it shares with its parent.
function addressesOf(manifest: Manifest): RouteAddress[] {
  const paths = fullPaths(manifest);
  const routes = Object.values(manifest);
  const ordered = [...routes.filter(({ index }) => index), ...routes.filter(({ index, path }) => !index && path)];
  return ordered.map(({ id, caseSensitive }) => ({ id, path: paths.get(id)!, caseSensitive }));
}

function layerBuild(code: string, { model, routerConfig }: Project, isBuilding: boolean): string {
  const { mode, prerender } = model!;
  const { routes } = routerConfig!;
  const isOneOfSeveralBundles = isBuilding && listRoutes(code).length < Object.keys(routes).length;
  const settings = isOneOfSeveralBundles ? `{ ...settings, addresses: ${literal(addressesOf(routes))} }` : "settings";
  const settingsFile = `${mode.appDirectory}/${OUTPUT}/${FILES.server}`;
  return editServerBuild(code, {
    prerender,
    imports: [
      'import { layerServerBuild } from "react-layers/internal/server";',
      `import { settings } from ${JSON.stringify(settingsFile)};`,
    ].join("\n"),
    wrap: (original, getBuild) => `layerServerBuild(${original}, ${settings}, ${getBuild})`,
  });
}

/** Gives every request its own scope on any server, and keeps private routes from being prerendered. */
export function serverBuild(host: Host): Plugin {
  return {
    name: "react-layers:server-build",
    configResolved(config) {
      if (host.project?.model) setPrerenderPaths(config, host.project.model.prerender);
    },
    transform: {
      filter: { id: /server-build/ },
      handler(code, id) {
        if (!id.startsWith(SERVER_BUILD)) return;
        checkAsyncLocalStorage(this.environment.config.resolve.builtins);
        return { code: layerBuild(code, host.project!, this.environment.mode === "build"), map: null };
      },
    },
  };
}
