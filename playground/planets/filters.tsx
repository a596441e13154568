import { useSearch } from "react-layers";
import { climates } from "./climates.ts";
import { sorts } from "./search.ts";

export function Filters() {
  const [{ q, climate, sort }, setSearch] = useSearch("planet-list");
  return (
    <div className="filters" role="search">
      <input
        type="search"
        aria-label="Name"
        placeholder="Find by name"
        value={q}
        onChange={(event) => setSearch({ q: event.target.value }, { replace: true })}
      />
      <div role="group" aria-label="Climate" className="choices">
        {[undefined, ...climates].map((one) => (
          <button key={one ?? "all"} aria-pressed={one === climate} onClick={() => setSearch({ climate: one })}>
            {one ?? "all"}
          </button>
        ))}
      </div>
      <div role="group" aria-label="Sort by" className="choices">
        {sorts.map((one) => (
          <button key={one} aria-pressed={one === sort} onClick={() => setSearch({ sort: one })}>
            {one}
          </button>
        ))}
      </div>
    </div>
  );
}
