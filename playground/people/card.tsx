import { metaPlate, NamedLink, type PlateProps } from "react-layers";
import type { Person } from "../db/types.ts";
import { PlanetChip } from "../planets/chip.tsx";
import { Avatar } from "./avatar.tsx";

function Card({ data, slots }: PlateProps<Person>) {
  return (
    <li className="card person-card">
      <Avatar person={data} />
      <NamedLink routeName="person" params={{ id: data.id }} prefetch="intent">
        {data.name}
      </NamedLink>
      <span>{data.job}</span>
      {slots.homeworld}
    </li>
  );
}

export const PersonCard = metaPlate(Card, {
  homeworld: { component: PlanetChip, empty: <span className="chip">No homeworld</span> },
});
