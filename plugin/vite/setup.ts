import path from "node:path";
import type { Plugin, PluginOption } from "vite";
import { generate } from "../generate.ts";
import { loadProject } from "../load-project.ts";
import { registry } from "../project.ts";
import { ADD_PRESET, checkPlugins, PLUGIN_NAME, setupError } from "./check-setup.ts";
import { bundlingConfig, scanEntries } from "./dependencies.ts";
import type { Host } from "./host.ts";

/** The plugins in a config, in order. */
export async function flattenPlugins(option: PluginOption): Promise<{ name: string }[]> {
  const settled = await option;
  if (!Array.isArray(settled)) return settled ? [settled] : [];
  return (await Promise.all(settled.map(flattenPlugins))).flat();
}

/** Two plugins, one on each side of React Router's `config` hook: they check the setup and find the project. */
export function setup(host: Host): Plugin[] {
  let isMain = false;
  const before: Plugin = {
    name: PLUGIN_NAME,
    async config(config, { command, isPreview }) {
      const root = path.resolve(config.root ?? process.env.REACT_ROUTER_ROOT ?? ".");
      const plugins = await flattenPlugins(config.plugins);
      checkPlugins(plugins);
      // React Router compiles routes in a second Vite, which has only some of its plugins.
      host.hasRouter = plugins.some(({ name }) => name.startsWith("react-router:"));
      isMain = plugins.some(({ name }) => name === "react-router");
      if (isMain) registry.isServing = command === "serve" && !isPreview;
      if (!host.hasRouter) {
        const { project, mode } = await loadProject(root);
        generate((host.project = project), mode);
      }
      return bundlingConfig(root);
    },
  };
  const after: Plugin = {
    name: "react-layers:project",
    enforce: "post",
    config() {
      host.project ??= registry.latest;
      if (!host.project?.model) throw setupError(`layers() needs the preset. ${ADD_PRESET}`);
      return isMain && registry.isServing ? { optimizeDeps: { entries: scanEntries(host.project.model) } } : undefined;
    },
  };
  return [before, after];
}
