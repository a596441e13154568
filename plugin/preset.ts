import type { Config, Preset } from "@react-router/dev/config";
import { generate } from "./generate.ts";
import { readMode, routerMajor } from "./model/read-mode.ts";
import { projectAt, registry } from "./project.ts";
import { checkPlugins, setupError } from "./vite/check-setup.ts";

/** The React Router preset: it turns middleware on, checks the route config, and writes the route modules. */
export function layersPreset(): Preset {
  return {
    name: "react-layers",
    reactRouterConfig(): Omit<Config, "presets"> {
      registry.hasPreset = true;
      return {
        // Version 8 has middleware always, and refuses the flag.
        ...(routerMajor() < 8 && { future: { v8_middleware: true } }),
        buildEnd: ({ viteConfig }) => checkPlugins(viteConfig.plugins),
      };
    },
    async reactRouterConfigResolved({ reactRouterConfig }): Promise<void> {
      // React Router also reads its config without the routes.
      if (!reactRouterConfig.routes.root) return;
      if (routerMajor() < 8 && !reactRouterConfig.future.v8_middleware) {
        throw setupError("Guards are middleware. Remove v8_middleware: false from react-router.config.ts.");
      }
      const mode = await readMode(reactRouterConfig);
      const project = (registry.latest = projectAt(mode.appDirectory));
      project.routerConfig = reactRouterConfig;
      generate(project, mode);
    },
  };
}
