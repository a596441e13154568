import { usePub } from "react-layers";
import type { Planet } from "../db/types.ts";
import { toggleStop, trip } from "./state.ts";

export function StopButton({ planet }: { planet: Planet }) {
  const planned = usePub(trip, ({ stops }) => stops.some(({ id }) => id === planet.id));
  return (
    <button className={planned ? "button quiet" : "button"} onClick={() => toggleStop(planet)}>
      {planned ? "Remove from trip" : "Add to trip"}
    </button>
  );
}
