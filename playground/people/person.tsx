import { NamedLink, type PageMeta, type PageProps } from "react-layers";
import { FilmGrid } from "../films/grid.tsx";
import { PlanetChip } from "../planets/chip.tsx";
import { title } from "../ui/title.ts";
import { Avatar } from "./avatar.tsx";

export const meta: PageMeta<"person"> = ({ data }) => title(data.name);

export default function PersonPage({ data }: PageProps<"person">) {
  return (
    <>
      <div className="hero">
        <div>
          <p className="eyebrow">{data.job}</p>
          <h1>{data.name}</h1>
          <p>{data.about}</p>
          <div className="row">
            <NamedLink routeName="person" params={{ id: data.next.id }} className="button quiet">
              Next: {data.next.name}
            </NamedLink>
            {data.homeworld && <PlanetChip data={data.homeworld} />}
          </div>
        </div>
        <Avatar person={data} />
      </div>
      <h2>Appears in</h2>
      <FilmGrid data={data.films} />
    </>
  );
}
