import type { Route } from "./+types/people";
import { films } from "./data/films.server.ts";
import { people } from "./data/people.server.ts";
import { notFound } from "./not-found.ts";
import type { Profile } from "./types.ts";

export function loader({ params, url }: Route.LoaderArgs) {
  if (!params.id) {
    const from = url.searchParams.get("from");
    return Response.json(people.filter(({ homeworld }) => !from || homeworld?.id === from));
  }
  const person = people.find(({ id }) => String(id) === params.id);
  if (!person) return notFound("person");
  const { id, name } = people[person.id % people.length]!;
  return Response.json({
    ...person,
    films: films.flatMap(({ characters, ...film }) => (characters.includes(person) ? film : [])),
    next: { id, name },
  } satisfies Profile);
}
