import { metaPlate, type PlateProps } from "react-layers";
import { Globe } from "../planets/globe.tsx";
import { Heading } from "../ui/heading.tsx";
import { title } from "../ui/title.ts";
import type { Outlook } from "./queries.ts";

export const meta = () => title("Forecast");

function Card({ data }: { data: Outlook }) {
  return (
    <li className="card outlook">
      <Globe planet={data.planet} />
      <strong>{data.planet.name}</strong>
      <span>{data.sky}</span>
      <b>{data.celsius}°</b>
    </li>
  );
}

function Forecast({ children }: PlateProps<Outlook[]>) {
  return (
    <>
      <Heading title="Forecast">The outer worlds are slow to report, so the server streams this page.</Heading>
      <ul className="grid wide" aria-label="Forecast">
        {children}
      </ul>
    </>
  );
}

export default metaPlate(Forecast, [Card]);
