export { perVisitor } from "./per-visitor.ts";
export { persist, type PersistOptions } from "./persist.ts";
export { persistQueries } from "./persist-queries.ts";
export type { PersistStorage } from "./pub-record.ts";
