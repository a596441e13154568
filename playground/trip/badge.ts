import { useEffect } from "react";
import { navBadges, usePub } from "react-layers";
import { trip } from "./state.ts";

/** Keeps the number of stops in the menu, whether a click, a reload or another tab has changed it. */
export function useTripBadge() {
  const count = usePub(trip, ({ stops }) => stops.length);
  useEffect(() => {
    navBadges.stops = count || undefined;
  }, [count]);
}
