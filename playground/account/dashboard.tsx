import { metaPlate, type PlateProps, Private, type RouteData, useSession } from "react-layers";
import { Heading } from "../ui/heading.tsx";
import { title } from "../ui/title.ts";
import { ShipRow } from "./ship-row.tsx";

export const meta = () => title("Dashboard");

// Only the browser knows this, so <Private> keeps it out of the server's HTML.
function TimeZone() {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}

function Dashboard({ children }: PlateProps<RouteData<"dashboard">>) {
  return (
    <>
      <Heading title={`Welcome, ${useSession()?.name}`}>
        Your ships' clocks are set to{" "}
        <Private stub="local">
          <TimeZone />
        </Private>{" "}
        time.
      </Heading>
      <h2>Your ships</h2>
      <ul className="rows" aria-label="Ships">
        {children}
      </ul>
      <p className="hint">A new name shows at once. Switch on the solar storm to see it taken back.</p>
    </>
  );
}

export default metaPlate(Dashboard, [ShipRow]);
