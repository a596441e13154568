import { metaPlate, NamedLink, type PlateProps } from "react-layers";
import type { Film } from "../db/types.ts";
import { Globe } from "../planets/globe.tsx";

function Poster({ data }: { data: Film }) {
  return (
    <li>
      <NamedLink routeName="film" params={{ id: data.id }} prefetch="intent" className="card poster">
        <Globe planet={data.setting} />
        <span>{data.year}</span>
        <strong>{data.title}</strong>
      </NamedLink>
    </li>
  );
}

function Grid({ children }: PlateProps<Film[]>) {
  return (
    <ul className="grid" aria-label="Films">
      {children}
    </ul>
  );
}

export const FilmGrid = metaPlate(Grid, [Poster]);
