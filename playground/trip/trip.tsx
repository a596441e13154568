import { usePub } from "react-layers";
import { Heading } from "../ui/heading.tsx";
import { title } from "../ui/title.ts";
import { trip } from "./state.ts";
import { Stops } from "./stops.tsx";
import { Ticket } from "./ticket.tsx";

export const meta = () => title("Your trip");

export default function Trip() {
  const { name, stops } = usePub(trip);
  return (
    <>
      <Heading title="Your trip">The field, the ticket and the menu all follow one plain object.</Heading>
      <div className="columns">
        <div className="stack">
          <label className="field">
            Name of the trip
            <input value={name} onChange={(event) => (trip.name = event.target.value)} />
          </label>
          <Stops data={stops} />
        </div>
        <Ticket />
      </div>
    </>
  );
}
