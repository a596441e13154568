import { metaPlate, type PlateProps } from "react-layers";
import type { Person } from "../db/types.ts";
import { PersonCard } from "./card.tsx";

function Grid({ children }: PlateProps<Person[]>) {
  return (
    <ul className="grid wide" aria-label="People">
      {children}
    </ul>
  );
}

export const PeopleGrid = metaPlate(Grid, [PersonCard]);
