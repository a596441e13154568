export { createDataHandler, type DataHandlerOptions } from "./data/handler.ts";
export type { DataPage } from "./data/page.tsx";
export type { ApiHandler } from "./visitor-fetch.ts";
export { createSnapshotHandler } from "./snapshot/handler.ts";
export type { SnapshotOptions } from "./snapshot/options.ts";
export type { SnapshotStorage } from "./snapshot/storage.ts";
