// A preset cannot change what the app's own config sets, and React Router's prerenderer reads the list of addresses
// from a context that its plugin leaves on Vite's config.
import type { Config } from "@react-router/dev/config";
import type { ResolvedConfig } from "vite";

interface WithPluginContext {
  __reactRouterPluginContext?: { reactRouterConfig: Pick<Config, "prerender"> };
}

/** Replaces the addresses that React Router will prerender, if the app asks for any. */
export function setPrerenderPaths(config: ResolvedConfig, paths: string[]): void {
  const context = (config as WithPluginContext).__reactRouterPluginContext;
  const given = context?.reactRouterConfig.prerender;
  if (!given) return;
  const hasOptions = typeof given === "object" && "paths" in given;
  // The config itself is frozen.
  context.reactRouterConfig = { ...context.reactRouterConfig, prerender: hasOptions ? { ...given, paths } : paths };
}
