// React Router renders pages for the build through the same server build that later serves visitors. It tells that code
// so only by this variable: a request header could come from anybody, and `prerender` lists pages, not requests.

/** Whether React Router is rendering pages for the build, where there is no visitor. */
export function isPrerendering(): boolean {
  return globalThis.process?.env?.IS_RR_BUILD_REQUEST === "yes";
}
