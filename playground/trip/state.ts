import { createAction, createPub, persist } from "react-layers";
import type { Planet } from "../db/types.ts";

/** The visitor's plan. It outlasts a reload, is the same in all tabs, and goes when they sign out. */
export const trip = persist(createPub({ name: "The grand tour", stops: [] as Planet[] }), { name: "trip" });

export const toggleStop = createAction("toggleStop", (planet: Planet) => {
  const index = trip.stops.findIndex(({ id }) => id === planet.id);
  if (index < 0) trip.stops.push(planet);
  else trip.stops.splice(index, 1);
});
