// The rows that several pages show. The Lantern system and all who live there are fiction.
import type { films, people, planets } from "./schema.server.ts";

export type Planet = typeof planets.$inferSelect;
export type Person = typeof people.$inferSelect & { homeworld: Planet | null };
export type Film = typeof films.$inferSelect & { setting: Planet };
