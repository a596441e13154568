// Vite marks the calls that come from its search for dependencies, but leaves the mark out of its public types.

/** Whether `resolveId` got these options from Vite's search for the browser's dependencies. */
export function isBrowserScan(options: { ssr?: boolean; scan?: boolean }): boolean {
  return options.scan === true && !options.ssr;
}
