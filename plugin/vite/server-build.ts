import type { Plugin } from "vite";
import { setPrerenderPaths } from "../compat/plugin-context.ts";
import { editServerBuild, SERVER_BUILD } from "../compat/server-build.ts";
import type { Model } from "../model/model.ts";
import { FILES, OUTPUT } from "../writers/layout.ts";
import { checkAsyncLocalStorage } from "./check-setup.ts";
import type { Host } from "./host.ts";

function layerBuild(code: string, { mode, prerender }: Model): string {
  const settingsFile = `${mode.appDirectory}/${OUTPUT}/${FILES.server}`;
  return editServerBuild(code, {
    prerender,
    imports: [
      'import { layerServerBuild } from "react-layers/internal/server";',
      `import { settings } from ${JSON.stringify(settingsFile)};`,
    ].join("\n"),
    wrap: (original, getBuild) => `layerServerBuild(${original}, settings, ${getBuild})`,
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
        return { code: layerBuild(code, host.project!.model!), map: null };
      },
    },
  };
}
