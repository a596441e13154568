import { pathTo } from "react-layers";
import { Globe } from "../planets/globe.tsx";
import { byVotes, type Voyage } from "./itinerary.ts";

/** The picture that the crew has uploaded, or else the planets of the three favourite stops. */
export function Cover({ voyage: { id, coverVersion, stops } }: { voyage: Voyage }) {
  if (coverVersion) return <img className="cover" src={`${pathTo("voyage", { id })}/cover?v=${coverVersion}`} alt="" />;
  return (
    <figure className="cover" aria-hidden>
      {byVotes(stops)
        .slice(0, 3)
        .map(({ name, planet }) => (
          <Globe key={name} planet={planet} />
        ))}
    </figure>
  );
}
