import { HashLink, HashRoute, namedQuery, type PageMeta, type PageProps } from "react-layers";
import { PeopleGrid } from "../people/grid.tsx";
import { StopButton } from "../trip/stop-button.tsx";
import { title } from "../ui/title.ts";
import { Globe } from "./globe.tsx";
import { Moons, Survey } from "./tabs.tsx";

export const meta: PageMeta<"planet"> = ({ data }) => title(data.name);

export default function PlanetPage({ data }: PageProps<"planet">) {
  return (
    <>
      <div className="hero">
        <div>
          <p className="eyebrow">{data.climate} world</p>
          <h1>{data.name}</h1>
          <p>{data.about}</p>
          <StopButton planet={data} />
        </div>
        <Globe planet={data} />
      </div>
      <nav className="tabs" aria-label="About this planet">
        <HashLink to="/">Survey</HashLink>
        <HashLink to="/moons">Moons</HashLink>
        <HashLink to="/residents">Residents</HashLink>
      </nav>
      <HashRoute path="/" query={namedQuery("planet")} component={Survey} />
      <HashRoute path="/moons" query={namedQuery("planet")} component={Moons} />
      <HashRoute path="/residents" query={namedQuery("residents")} component={PeopleGrid} />
    </>
  );
}
