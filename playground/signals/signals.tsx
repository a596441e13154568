import { metaPlate, type PlateProps, type RouteData } from "react-layers";
import { PlanetChip } from "../planets/chip.tsx";
import { Heading } from "../ui/heading.tsx";
import { title } from "../ui/title.ts";
import { More } from "./more.tsx";

type SignalPage = RouteData<"signals">["pages"][number];

export const meta = () => title("Signals");

function Row({ data }: { data: SignalPage["signals"][number] }) {
  return (
    <li>
      <code>#{data.id}</code>
      <p className="grow">{data.text}</p>
      <PlanetChip data={data.from} />
    </li>
  );
}

function Page({ children }: PlateProps<SignalPage>) {
  return children;
}

function Signals({ slots }: PlateProps<RouteData<"signals">>) {
  return (
    <>
      <Heading title="Signals">Overheard on the open channel, newest first. Keep scrolling for more.</Heading>
      <ol className="rows" aria-label="Signals">
        {slots.pages}
      </ol>
      <More />
    </>
  );
}

export default metaPlate(Signals, { pages: metaPlate(Page, { signals: Row }) });
