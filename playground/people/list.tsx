import type { PageProps } from "react-layers";
import { Heading } from "../ui/heading.tsx";
import { title } from "../ui/title.ts";
import { PeopleGrid } from "./grid.tsx";

export const meta = () => title("People");

export default function People({ data }: PageProps<"person-list">) {
  return (
    <>
      <Heading title="People">Rest on a name for a moment, and its page is there before you click.</Heading>
      <PeopleGrid data={data} />
    </>
  );
}
