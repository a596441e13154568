import { lte } from "drizzle-orm";
import { db } from "../db/db.server.ts";
import { notFound } from "../db/not-found.ts";

export const people = () => db.query.people.findMany({ with: { homeworld: true } });

export async function person({ id }: { id: string }) {
  const found = await db.query.people.findFirst({
    where: (person, { sql }) => sql`${person.id} = ${id}`,
    with: { homeworld: true, appearances: { with: { film: { with: { setting: true } } } } },
  });
  const { appearances, ...person } = found ?? notFound();
  // Those with a higher id come first, so the last person leads back to the first.
  const next = await db.query.people.findFirst({ orderBy: ({ id }) => [lte(id, person.id), id] });
  return { ...person, films: appearances.map(({ film }) => film), next: next ?? person };
}
