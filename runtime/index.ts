export * from "./standalone.ts";
export * from "./routing/index.ts";
