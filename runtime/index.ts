export * from "./standalone.ts";
export * from "./routing/index.ts";
export * from "./sync/persistence/index.ts";
