import type { PropsWithChildren } from "react";
import { metaPlate, type PageProps } from "react-layers";
import { Heading } from "../ui/heading.tsx";
import { title } from "../ui/title.ts";
import { PlanetCard } from "./card.tsx";
import { Filters } from "./filters.tsx";

export const meta = () => title("Planets");

function Planets({ children }: PropsWithChildren<PageProps<"planet-list">>) {
  return (
    <>
      <Heading title="Planets">Twelve worlds around one small star. Your filters live in the address.</Heading>
      <Filters />
      <ul className="grid" aria-label="Planets">
        {children}
      </ul>
    </>
  );
}

export default metaPlate(Planets, [{ component: PlanetCard, empty: <li className="empty">No planet fits that.</li> }]);
