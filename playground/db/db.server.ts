import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { drizzle } from "drizzle-orm/libsql";
import { migrate } from "drizzle-orm/libsql/migrator";
import * as relations from "./relations.server.ts";
import * as tables from "./schema.server.ts";
import { seed } from "./seed/seed.server.ts";

const file = process.env.DATABASE_FILE || ".data/atlas.db";
mkdirSync(dirname(file), { recursive: true });

/** The database. While another process writes to the file, a statement waits for up to `timeout` milliseconds. */
export const db = drizzle({
  connection: { url: pathToFileURL(file).href, timeout: 10_000 },
  schema: { ...tables, ...relations },
});

// Two processes that start together both find a migration due. The slower one fails, and then finds it done.
const migrateOnce = () => migrate(db, { migrationsFolder: "playground/db/migrations" });
await migrateOnce().catch(migrateOnce);
await seed(db);
