export type { ApiHandler } from "./visitor-fetch.ts";
