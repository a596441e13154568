import { planets } from "./data/planets.server.ts";
import { lag } from "./lag.server.ts";
import type { Outlook, Planet } from "./types.ts";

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
  const hour = new Date().getUTCHours();
  return Response.json(
    planets.map((planet): Outlook => {
      const [celsius, sky] = usual[planet.climate];
      return { id: planet.id, planet, sky, celsius: celsius + Math.round(9 * Math.sin(hour + planet.distance)) };
    }),
  );
}
