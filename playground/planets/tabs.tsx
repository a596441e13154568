import { metaPlate, type PlateProps } from "react-layers";
import type { Planet } from "../db/types.ts";
import { Fact } from "../ui/fact.tsx";

export function Survey({ data }: { data: Planet }) {
  return (
    <dl className="facts">
      <Fact name="From the star">{data.distance} light-min</Fact>
      <Fact name="Radius">{data.radiusKm.toLocaleString("en")} km</Fact>
      <Fact name="Day">{data.dayHours} hours</Fact>
      <Fact name="Gravity">{data.gravity} g</Fact>
    </dl>
  );
}

function Moon({ data }: { data: Planet["moons"][number] }) {
  return (
    <li className="card">
      <strong>{data.name}</strong> <span>{data.note}</span>
    </li>
  );
}

function MoonList({ slots }: PlateProps<Planet>) {
  return (
    <ul className="grid wide" aria-label="Moons">
      {slots.moons}
    </ul>
  );
}

export const Moons = metaPlate(MoonList, {
  moons: { component: Moon, key: "name", empty: <li className="empty">No moons. The nights are very dark.</li> },
});
