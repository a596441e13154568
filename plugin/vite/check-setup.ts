import { indexOfRouterPlugin } from "../compat/router-plugins.ts";

/** The name of the first of our Vite plugins. */
export const PLUGIN_NAME = "react-layers";

/** The fix for a missing preset. */
export const ADD_PRESET = 'Add presets: [layersPreset()] to react-router.config.ts, from "react-layers/config".';

/** An error in how the app is set up. It has no stack, which would only bury the advice. */
export function setupError(message: string): Error {
  return Object.assign(new Error(message), { stack: `Error: ${message}` });
}

/** Throws unless `layers()` is among the plugins, ahead of React Router's. */
export function checkPlugins(plugins: readonly { name: string }[]): void {
  const own = plugins.findIndex(({ name }) => name === PLUGIN_NAME);
  const router = indexOfRouterPlugin(plugins);
  const fix = "In vite.config.ts, write plugins: [layers(), reactRouter()]";
  if (own < 0) throw setupError(`The routes need the layers() plugin. ${fix}, importing it from "react-layers/vite".`);
  if (router >= 0 && router < own) throw setupError(`layers() must come before reactRouter(). ${fix}.`);
}

/** Throws if the built-in modules of a server's environment are those of a Cloudflare Worker without Node's. */
export function checkAsyncLocalStorage(builtins: readonly (string | RegExp)[]): void {
  const has = (name: string): boolean =>
    builtins.some((builtin) => (typeof builtin === "string" ? builtin === name : builtin.test(name)));
  if (!has("cloudflare:workers") || has("node:async_hooks")) return;
  throw setupError(
    "react-layers keeps requests apart with AsyncLocalStorage, which this Worker lacks. " +
      'In wrangler.jsonc, add "nodejs_compat" to "compatibility_flags".',
  );
}
