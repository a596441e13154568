import { useState } from "react";
import { namedQuery, skip, useNamedMutation } from "react-layers";
import { Globe } from "../planets/globe.tsx";
import { Problem } from "../ui/problem.tsx";

/** Suggests ports as the visitor types. Without JavaScript, the server takes the first that fits. */
export function Propose() {
  const propose = useNamedMutation("voyage.propose");
  const [q, setQ] = useState("");
  const { payload: ports } = namedQuery("ports").useQuery(q ? { q } : skip);
  return (
    <form {...propose.form} className="stack" onReset={() => setQ("")}>
      <div className="row">
        <input
          {...propose.field("port")}
          className="grow"
          aria-label="Port or planet"
          placeholder="Find a port or a planet"
          autoComplete="off"
          onChange={(event) => setQ(event.target.value.trim())}
        />
        <button className="button">Propose</button>
      </div>
      <Problem of={propose} />
      <div className="suggestions" role="group" aria-label="Ports" aria-live="polite">
        {ports?.map(({ name, planet }) => (
          <button key={name} name="picked" value={name} className="button quiet">
            <Globe planet={planet} /> {name} <span>{planet.name}</span>
          </button>
        ))}
        {ports?.length === 0 && <p>No port fits that.</p>}
      </div>
    </form>
  );
}
