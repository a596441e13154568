import { NamedLink } from "react-layers";
import type { Planet } from "../db/types.ts";

export function PlanetChip({ data: { id, name, hues } }: { data: Planet }) {
  return (
    <NamedLink routeName="planet" params={{ id }} className="chip">
      <i style={{ background: `linear-gradient(135deg, hsl(${hues[1]} 70% 68%), hsl(${hues[0]} 70% 40%))` }} />
      {name}
    </NamedLink>
  );
}
