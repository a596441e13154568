import type { Route } from "./+types/films";
import { films } from "./data/films.server.ts";
import { notFound } from "./not-found.ts";

export function loader({ params }: Route.LoaderArgs) {
  if (!params.id) return Response.json(films.map((film) => ({ ...film, characters: undefined })));
  const film = films.find(({ id }) => String(id) === params.id);
  return film ? Response.json(film) : notFound("film");
}
