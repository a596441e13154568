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
  const names = plugins.map(({ name }) => name);
  const fix = "In vite.config.ts, write plugins: [layers(), reactRouter()]";
  if (!names.includes(PLUGIN_NAME)) {
    throw setupError(`The routes need the layers() plugin. ${fix}, importing it from "react-layers/vite".`);
  }
  if (names.includes("react-router") && names.indexOf("react-router") < names.indexOf(PLUGIN_NAME)) {
    throw setupError(`layers() must come before reactRouter(). ${fix}.`);
  }
}
