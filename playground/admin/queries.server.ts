// A .server file never reaches the browser, so its queries can read the data directly.
import { readSession } from "react-layers";
import { accounts } from "../api/data/accounts.server.ts";
import { films } from "../api/data/films.server.ts";
import { people } from "../api/data/people.server.ts";
import { planets } from "../api/data/planets.server.ts";

export function census() {
  return { planets: planets.length, people: people.length, films: films.length, accounts: accounts.length };
}

export async function users() {
  console.info(`[audit] ${(await readSession())?.id} read the list of users`);
  return accounts.map(({ id, name, roles, ships }) => ({ id, name, roles, ships: ships.length }));
}
