import { createAction, createPub, navBadges } from "react-layers";
import type { Planet } from "../api/types.ts";

/** The visitor's plan. It lasts until the page is reloaded. */
export const trip = createPub({ name: "The grand tour", stops: [] as Planet[] });

export const toggleStop = createAction("toggleStop", (planet: Planet) => {
  const index = trip.stops.findIndex(({ id }) => id === planet.id);
  if (index < 0) trip.stops.push(planet);
  else trip.stops.splice(index, 1);
  navBadges.stops = trip.stops.length || undefined;
});
