import { metaPlate, type PlateProps } from "react-layers";
import { Heading } from "../ui/heading.tsx";
import { Controls } from "./controls.tsx";
import { type Flight, traffic } from "./state.ts";

function Row({ data }: { data: Flight }) {
  return (
    <li style={{ backgroundSize: `${data.percent}% 100%` }}>
      <b>{`${data.ship} ${data.id}`}</b>
      <span>{`${data.from} → ${data.to}`}</span>
      {`${data.percent}%`}
    </li>
  );
}

function List({ children }: PlateProps<Flight[]>) {
  return (
    <ol className="board" aria-label="Flights" tabIndex={0}>
      {children}
    </ol>
  );
}

const Flights = metaPlate(List, [Row]);

export default function Board() {
  return (
    <>
      <Heading title="Traffic">All 10,000 ships under way. A row renders only when its own ship moves.</Heading>
      <Controls />
      <Flights data={traffic.flights} />
    </>
  );
}
