export * from "./pub/index.ts";
export * from "./query/index.ts";
export * from "./view/index.ts";
