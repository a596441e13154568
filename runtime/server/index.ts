export type { ApiHandler } from "./visitor-fetch.ts";
export { createSnapshotHandler } from "./snapshot/handler.ts";
export type { SnapshotOptions } from "./snapshot/options.ts";
export type { SnapshotStorage } from "./snapshot/storage.ts";
