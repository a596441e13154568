import { NamedLink, type PageProps } from "react-layers";
import { Heading } from "../ui/heading.tsx";
import { title } from "../ui/title.ts";
import { Cover } from "./cover.tsx";
import { departure } from "./itinerary.ts";

export const meta = () => title("Voyages");

export default function Voyages({ data }: PageProps<"voyage-list">) {
  return (
    <>
      <div className="titled">
        <Heading title="Voyages">Gather a crew, and vote on where to stop. Everyone sees each change at once.</Heading>
        <NamedLink modal routeName="new-voyage" className="button">
          Plan a voyage
        </NamedLink>
      </div>
      <ul className="grid wide" aria-label="Voyages">
        {data.map((voyage) => (
          <li key={voyage.id}>
            <NamedLink routeName="voyage" params={{ id: voyage.id }} className="card voyage-card">
              <Cover voyage={voyage} />
              <strong>{voyage.title}</strong>
              <span>
                {departure(voyage)} · {voyage.crew.length} aboard
              </span>
            </NamedLink>
          </li>
        ))}
        {data.length === 0 && <li className="empty">You are in no crew yet.</li>}
      </ul>
    </>
  );
}
