import { type Column, sql } from "drizzle-orm";

/** Whether a column holds this text, in any case. Unlike LIKE, it gives "%" and "_" no meaning. */
export const contains = (column: Column, text: string) => sql`instr(lower(${column}), lower(${text.trim()})) > 0`;
