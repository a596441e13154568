import { metaPlate, NamedLink, type PlateProps, type RouteData } from "react-layers";
import { PlanetCard } from "../planets/card.tsx";
import { Globe } from "../planets/globe.tsx";
import { Tour } from "./tour.tsx";

function Home({ data, slots }: PlateProps<RouteData<"home">>) {
  return (
    <>
      <div className="hero">
        <div>
          <p className="eyebrow">A traveller's guide</p>
          <h1>Twelve worlds, one small star</h1>
          <p>Singing dunes, drifting islands and a town that outruns the dawn. Welcome to the Lantern system.</p>
          <NamedLink routeName="planets" className="button">
            Explore the planets
          </NamedLink>
        </div>
        <Globe planet={data.cover} />
      </div>
      <h2>Worth the journey</h2>
      <ul className="grid">{slots.picks}</ul>
      <h2>Things to try</h2>
      <Tour />
    </>
  );
}

export default metaPlate(Home, { picks: PlanetCard });
