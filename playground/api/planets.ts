import type { Route } from "./+types/planets";
import { planetById, planets } from "./data/planets.server.ts";
import { notFound } from "./not-found.ts";

export function loader({ params, url: { searchParams } }: Route.LoaderArgs) {
  if (params.id) {
    const planet = planetById(params.id);
    return planet ? Response.json(planet) : notFound("planet");
  }
  const climate = searchParams.get("climate");
  const text = searchParams.get("q")?.trim().toLowerCase() ?? "";
  const found = planets.filter(
    (planet) => (!climate || planet.climate === climate) && planet.name.toLowerCase().includes(text),
  );
  if (searchParams.get("sort") === "name") found.sort((a, b) => a.name.localeCompare(b.name));
  if (searchParams.get("sort") === "size") found.sort((a, b) => b.radiusKm - a.radiusKm);
  return Response.json(found);
}
