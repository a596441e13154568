import { useSnapshot } from "react-layers";
import { Fact } from "../ui/fact.tsx";
import { trip } from "./state.ts";

export function Ticket() {
  const { name, stops } = useSnapshot(trip);
  const legs = stops.map(({ distance }, index) => Math.abs(distance - (stops[index - 1] ?? { distance }).distance));
  return (
    <section className="ticket" aria-label="Ticket">
      <p className="eyebrow">Lantern Lines · admit one</p>
      <h2>{name || "A trip with no name"}</h2>
      <dl>
        <Fact name="Stops">{stops.length}</Fact>
        <Fact name="Light-minutes">{legs.reduce((sum, leg) => sum + leg, 0)}</Fact>
      </dl>
    </section>
  );
}
