import { metaPlate, NamedLink, type PlateProps } from "react-layers";
import type { Planet } from "../db/types.ts";
import { Globe } from "../planets/globe.tsx";
import { toggleStop } from "./state.ts";

function Stop({ data }: { data: Planet }) {
  return (
    <li>
      <Globe planet={data} />
      <strong className="grow">{data.name}</strong>
      <button className="button quiet" aria-label={`Remove ${data.name}`} onClick={() => toggleStop(data)}>
        Remove
      </button>
    </li>
  );
}

function List({ children }: PlateProps<Planet[]>) {
  return (
    <ol className="rows" aria-label="Stops">
      {children}
    </ol>
  );
}

const empty = (
  <li>
    <p>
      No stops yet. <NamedLink routeName="planets">Pick a planet</NamedLink> to add one.
    </p>
  </li>
);

export const Stops = metaPlate(List, [{ component: Stop, empty }]);
