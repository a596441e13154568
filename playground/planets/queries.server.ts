// A .server file never reaches the browser, so its queries read the database directly.
import { and, desc, eq } from "drizzle-orm";
import { contains } from "../db/contains.server.ts";
import { db } from "../db/db.server.ts";
import { notFound } from "../db/not-found.ts";
import { people, planets } from "../db/schema.server.ts";
import type { PlanetSearch } from "./search.ts";

type ById = { id: string };

const orders = { distance: planets.distance, name: planets.name, size: desc(planets.radiusKm) };

export const findPlanets = ({ q, climate, sort }: PlanetSearch) =>
  db.query.planets.findMany({
    where: and(contains(planets.name, q), climate && eq(planets.climate, climate)),
    orderBy: orders[sort],
  });

export const planet = async ({ id }: ById) =>
  (await db.query.planets.findFirst({ where: eq(planets.id, id) })) ?? notFound();

export const residents = ({ id }: ById) =>
  db.query.people.findMany({ where: eq(people.homeworldId, id), with: { homeworld: true } });

export const featured = async () => ({
  cover: await planet({ id: "bellwether" }),
  picks: await Promise.all(["marrowsea", "thistle", "kiln", "nocturne"].map((id) => planet({ id }))),
});
