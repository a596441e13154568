import { NamedLink } from "react-layers";
import type { Planet } from "../db/types.ts";
import { Globe } from "./globe.tsx";

export function PlanetCard({ data }: { data: Planet }) {
  return (
    <li>
      <NamedLink routeName="planet" params={{ id: data.id }} prefetch="intent" className="card planet-card">
        <Globe planet={data} />
        <strong>{data.name}</strong>
        <span>{data.tagline}</span>
      </NamedLink>
    </li>
  );
}
