import { visitorId } from "../account/session.server.ts";
import { db } from "../db/db.server.ts";
import { accounts, films, people, planets } from "../db/schema.server.ts";

export const census = async () => ({
  planets: await db.$count(planets),
  people: await db.$count(people),
  films: await db.$count(films),
  accounts: await db.$count(accounts),
});

export async function users() {
  console.info(`[audit] ${await visitorId()} read the list of users`);
  return db.query.accounts.findMany({ columns: { id: true, name: true, roles: true }, with: { ships: true } });
}
