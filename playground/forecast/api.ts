// A plain React Router resource route, in the part of a weather service that the app does not own.
import { db } from "../db/db.server.ts";
import type { Planet } from "../db/types.ts";
import { lag } from "../relay/lag.server.ts";
import type { Outlook } from "./queries.ts";

const usual: Record<Planet["climate"], [celsius: number, sky: string]> = {
  ember: [410, "Sparks, clearing later"],
  desert: [46, "Dry, with drifting sand"],
  ocean: [21, "Sea mist before noon"],
  forest: [17, "Leaves, heavy at times"],
  gas: [-110, "Gales at every depth"],
  ice: [-190, "Crisp and starry"],
};

export async function loader() {
  await lag(1200);
  const planets = await db.query.planets.findMany({ orderBy: ({ distance }) => distance });
  const hour = new Date().getUTCHours();
  return Response.json(
    planets.map((planet): Outlook => {
      const [celsius, sky] = usual[planet.climate];
      return { id: planet.id, planet, sky, celsius: celsius + Math.round(9 * Math.sin(hour + planet.distance)) };
    }),
  );
}
