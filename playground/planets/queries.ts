import { createQuery } from "react-layers";
import { api } from "../api/client.ts";
import type { Person, Planet } from "../api/types.ts";
import type { PlanetSearch } from "./search.ts";

type ById = { id: string };

export const planets = ({ q, climate, sort }: PlanetSearch) =>
  api<Planet[]>(`planets?${new URLSearchParams({ q, climate: climate ?? "", sort })}`);

// A named query: the page, its tabs and the home page all share its entries.
export const planet = createQuery(({ id }: ById) => api<Planet>(`planets/${encodeURIComponent(id)}`))("planet");

export const residents = ({ id }: ById) => api<Person[]>(`people?from=${encodeURIComponent(id)}`);

export async function featured() {
  const [cover, ...picks] = await Promise.all([
    planet.query({ id: "bellwether" }),
    ...["marrowsea", "thistle", "kiln", "nocturne"].map((id) => planet.query({ id })),
  ]);
  return { cover, picks };
}
