import { NamedLink, type PageMeta, type PageProps, useCan } from "react-layers";
import { title } from "../ui/title.ts";
import { Cover } from "./cover.tsx";
import { CoverUpload } from "./cover-upload.tsx";
import { Crew } from "./crew.tsx";
import { byVotes, departure } from "./itinerary.ts";
import { Propose } from "./propose.tsx";
import { StopRow } from "./stop-row.tsx";

export const meta: PageMeta<"voyage"> = ({ data }) => title(data.voyage.title);

export default function VoyagePage({ data: { voyage }, params }: PageProps<"voyage">) {
  const canEdit = useCan("voyage.save");
  return (
    <>
      <div className="hero">
        <div>
          <p className="eyebrow">Leaves {departure(voyage)}</p>
          <h1>{voyage.title}</h1>
          <p>{voyage.about}</p>
          {canEdit && (
            <NamedLink modal routeName="edit-voyage" params={params} className="button quiet">
              Edit voyage
            </NamedLink>
          )}
        </div>
        <Cover voyage={voyage} />
      </div>
      <div className="plan">
        <section className="stack">
          <h2>Stops</h2>
          <ol className="rows" aria-label="Stops">
            {byVotes(voyage.stops).map((stop) => (
              <StopRow key={stop.name} stop={stop} voyageId={voyage.id} />
            ))}
            {voyage.stops.length === 0 && <li>No stops yet. Propose the first.</li>}
          </ol>
          <Propose />
        </section>
        <section className="stack">
          <h2>Crew</h2>
          <Crew />
          <CoverUpload />
        </section>
      </div>
    </>
  );
}
