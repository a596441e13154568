import { namedQuery, useCan, useNamedMutation, useSession } from "react-layers";
import { Globe } from "../planets/globe.tsx";
import { Icon } from "../ui/icon.tsx";
import { Problem } from "../ui/problem.tsx";
import type { Stop } from "./itinerary.ts";

export function StopRow({ stop, voyageId }: { stop: Stop; voyageId: string }) {
  const me = useSession()?.id ?? "";
  const hasVoted = stop.voters.includes(me);
  const canDrop = useCan("voyage.drop");
  const drop = useNamedMutation("voyage.drop");
  // The page sorts by votes, so this edit also moves the row before the server has answered.
  const vote = useNamedMutation("voyage.vote", {
    optimistic: (edit) =>
      edit(namedQuery("voyage.voyage"), [{ id: voyageId }], ({ stops }) => {
        const own = stops.find(({ name }) => name === stop.name);
        if (own) own.voters = own.voters.filter((id) => id !== me).concat(hasVoted ? [] : me);
      }),
  });
  return (
    <li>
      <Globe planet={stop.planet} />
      <p className="grow">
        <strong>{stop.name}</strong> <span>{stop.planet.name}</span>
      </p>
      <form {...vote.form}>
        <input type="hidden" name="isFor" value={String(!hasVoted)} />
        <button name="port" value={stop.name} className="button quiet vote" aria-pressed={hasVoted}>
          <Icon name="up" /> {stop.voters.length} <span className="unseen">for {stop.name}</span>
        </button>
      </form>
      {canDrop && (
        <form {...drop.form}>
          <button name="port" value={stop.name} className="remove" aria-label={`Drop ${stop.name}`}>
            <Icon name="cross" />
          </button>
        </form>
      )}
      <Problem of={vote} />
      <Problem of={drop} />
    </li>
  );
}
