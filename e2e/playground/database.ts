import { existsSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createClient } from "@libsql/client";
import type { App, Server } from "../harness/index.ts";

/** Runs `work` on the database of a copy of the playground, beside its server. */
export async function withDatabase<Result>(
  app: App,
  work: (client: ReturnType<typeof createClient>) => Promise<Result>,
) {
  const url = pathToFileURL(path.join(app.dir, ".data/atlas.db")).href;
  const client = createClient({ url, timeout: 30_000, concurrency: 1 });
  return work(client).finally(() => client.close());
}

/** Gives a running playground the data of its first start, so that no test sees what another has written. */
export async function renewDatabase(app: App, server: Server) {
  const seeded = path.join(app.dir, ".data/seeded.db");
  if (!existsSync(seeded)) {
    // The dev server opens its database for the first request.
    await (await fetch(`${server.url}/trip`)).text();
    return withDatabase(app, (client) => client.execute("VACUUM INTO ?", [seeded]));
  }
  await withDatabase(app, async (client) => {
    await client.execute("ATTACH ? AS seeded", [seeded]);
    const { rows } = await client.execute("SELECT name FROM seeded.sqlite_schema WHERE type = 'table'");
    // As a migration, it runs with foreign keys off, so the tables may come in any order.
    await client.migrate(
      rows.flatMap(({ name }) => [`DELETE FROM ${name}`, `INSERT INTO ${name} SELECT * FROM seeded.${name}`]),
    );
  });
}
