import { useEffect, useRef } from "react";
import { useSearch } from "react-layers";
import { climates } from "../api/types.ts";
import { sorts } from "./search.ts";

export function Filters() {
  const [{ q, climate, sort }, setSearch] = useSearch("planet-list");
  const field = useRef<HTMLInputElement>(null);
  // The address lags behind the typing, so it sets the field only after a link or Back.
  useEffect(() => {
    if (field.current && field.current !== document.activeElement) field.current.value = q;
  }, [q]);
  return (
    <div className="filters" role="search">
      <input
        ref={field}
        type="search"
        aria-label="Name"
        placeholder="Find by name"
        defaultValue={q}
        onChange={(event) => setSearch({ q: event.target.value || null }, { replace: true })}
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
