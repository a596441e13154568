import { metaPlate, type PageMeta, type PlateProps, type RouteData } from "react-layers";
import { PersonCard } from "../people/card.tsx";
import { Globe } from "../planets/globe.tsx";
import { title } from "../ui/title.ts";

export const meta: PageMeta<"film"> = ({ data }) => title(data.title);

function Film({ data, slots }: PlateProps<RouteData<"film">>) {
  return (
    <>
      <div className="hero">
        <div>
          <p className="eyebrow">
            {data.year} · filmed on {data.setting.name}
          </p>
          <h1>{data.title}</h1>
          <p>{data.about}</p>
        </div>
        <Globe planet={data.setting} />
      </div>
      <h2>Characters</h2>
      <ul className="grid wide" aria-label="Characters">
        {slots.characters}
      </ul>
    </>
  );
}

// The plates mirror the data: a film has characters, and PersonCard has a slot for each one's homeworld.
export default metaPlate(Film, { characters: PersonCard });
