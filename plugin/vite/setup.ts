import path from "node:path";
import type { Plugin, PluginOption } from "vite";
import { hasRouterPlugins, indexOfRouterPlugin } from "../compat/router-plugins.ts";
import { generate } from "../generate.ts";
import { loadProject } from "../load-project.ts";
import { registry } from "../project.ts";
import { ADD_PRESET, checkPlugins, PLUGIN_NAME, setupError } from "./check-setup.ts";
import { checkViteVersion } from "./check-version.ts";
import { bundlingOptions, packagesWithRuntime, scanEntries } from "./dependencies.ts";
import type { Host } from "./host.ts";

/** The plugins in a config, in order. */
export async function flattenPlugins(option: PluginOption): Promise<{ name: string }[]> {
  const resolved = await option;
  if (!Array.isArray(resolved)) return resolved ? [resolved] : [];
  return (await Promise.all(resolved.map(flattenPlugins))).flat();
}

/** Two plugins, one on each side of React Router's `config` hook: they check the setup and find the project. */
export function setup(host: Host): Plugin[] {
  // False in the second Vite that React Router starts to compile routes, and under a test runner.
  let isAppVite = false;
  let packages: string[] = [];
  const before: Plugin = {
    name: PLUGIN_NAME,
    async config(config, { command, isPreview }) {
      checkViteVersion();
      const root = path.resolve(config.root ?? process.env.REACT_ROUTER_ROOT ?? ".");
      const plugins = await flattenPlugins(config.plugins);
      checkPlugins(plugins);
      packages = packagesWithRuntime(root);
      host.hasRouter = hasRouterPlugins(plugins);
      isAppVite = indexOfRouterPlugin(plugins) >= 0;
      if (isAppVite) registry.isServing = command === "serve" && !isPreview;
      if (host.hasRouter) return;
      // Without React Router nothing calls the preset.
      const { project, mode } = await loadProject(root);
      host.project = project;
      generate(project, mode);
    },
  };
  const after: Plugin = {
    name: "react-layers:project",
    enforce: "post",
    config() {
      host.project ??= registry.latest;
      if (!host.project?.model) throw setupError(`layers() needs the preset. ${ADD_PRESET}`);
      if (isAppVite && registry.isServing) return { optimizeDeps: { entries: scanEntries(host.project.model) } };
    },
    configEnvironment: (name, options) => bundlingOptions(packages, name, options),
  };
  return [before, after];
}
