// React Router's `getAppDirectory()` is public, but only React Router can set what it gives.

/** Makes `getAppDirectory()` work in a `routes.ts` that is loaded without React Router. */
export function setAppDirectory(directory: string): void {
  Object.assign(globalThis, { __reactRouterAppDirectory: directory });
}
