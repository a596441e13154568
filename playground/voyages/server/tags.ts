/** The params of a voyage's routes. */
export type ById = { id: string };

/** What a change to a voyage outdates: its own page, and each visitor's list. */
export const voyageTags = (_: unknown, { id }: ById) => [`voyage:${id}`, "voyages"];
