export { createDataHandler, type DataHandlerOptions } from "./data/handler.ts";
export type { DataPage } from "./data/page.tsx";
export type { ApiHandler } from "./fetch/targets.ts";
export { createSnapshotHandler } from "../crawler/serve/handler.ts";
export type { SnapshotOptions } from "../crawler/serve/options.ts";
export type { SnapshotStorage } from "../crawler/serve/storage.ts";
export { invalid, serverMutation } from "./mutations/server-mutation.ts";
