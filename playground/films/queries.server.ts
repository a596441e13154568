import { db } from "../db/db.server.ts";
import { notFound } from "../db/not-found.ts";

export const films = () => db.query.films.findMany({ with: { setting: true } });

export async function film({ id }: { id: string }) {
  const found = await db.query.films.findFirst({
    where: (film, { sql }) => sql`${film.id} = ${id}`,
    with: { setting: true, appearances: { with: { person: { with: { homeworld: true } } } } },
  });
  const { appearances, ...film } = found ?? notFound();
  return { ...film, characters: appearances.map(({ person }) => person) };
}
