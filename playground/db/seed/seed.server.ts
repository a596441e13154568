import type { LibSQLDatabase } from "drizzle-orm/libsql";
import { demoAccounts } from "../../account/demo-accounts.ts";
import { hashPassword } from "../../account/password.server.ts";
import * as tables from "../schema.server.ts";
import { appearances, films } from "./films.server.ts";
import { people } from "./people.server.ts";
import { planets, ports } from "./planets.server.ts";
import { ships } from "./ships.server.ts";
import { signals } from "./signals.server.ts";
import { crew, stops, votes, voyages } from "./voyages.server.ts";

/** Fills a new database, and leaves any other as it is. */
export async function seed(db: LibSQLDatabase<Record<string, unknown>>) {
  if (await db.$count(tables.planets)) return;
  const accounts = await Promise.all(
    demoAccounts.map(async ({ password, ...account }) => ({ ...account, passwordHash: await hashPassword(password) })),
  );
  await db.transaction(async (tx) => {
    // Another process may have been quicker.
    if (await tx.$count(tables.planets)) return;
    await tx.insert(tables.planets).values(planets);
    await tx.insert(tables.ports).values(ports);
    await tx.insert(tables.people).values(people);
    await tx.insert(tables.films).values(films);
    await tx.insert(tables.appearances).values(appearances);
    await tx.insert(tables.signals).values(signals);
    await tx.insert(tables.accounts).values(accounts);
    await tx.insert(tables.ships).values(ships);
    await tx.insert(tables.voyages).values(voyages);
    await tx.insert(tables.crew).values(crew);
    await tx.insert(tables.stops).values(stops);
    await tx.insert(tables.votes).values(votes);
  });
}
