import type { Access } from "./rules.ts";

/** What decides whether a visitor may open a route or run a mutation. */
export interface RulesRecord {
  access: Access;
  /** The route or mutation with the innermost `allow`. Its verdict covers those above it. */
  verdict?: string;
}

/** By name, every private route and every mutation. The Vite plugin puts the generated table in this module's place. */
export const rules: Record<string, RulesRecord> = {};
