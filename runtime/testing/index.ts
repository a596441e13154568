export { resetLayers } from "./clean-up.ts";
export { mockQuery } from "./mock-query.ts";
export type { PageOptions } from "./page-options.ts";
export { type RenderedPage, renderPage } from "./render-page.tsx";
