/** Whether React Router is rendering pages for the build, where there is no visitor. */
export function isPrerendering(): boolean {
  return globalThis.process?.env?.IS_RR_BUILD_REQUEST === "yes";
}

/** Whether errors must be masked. Only a server that says it is in development shows them. */
export function isProduction(): boolean {
  return (import.meta as { env?: { PROD?: boolean } }).env?.PROD ?? process.env.NODE_ENV !== "development";
}
