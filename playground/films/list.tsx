import type { PageProps } from "react-layers";
import { Heading } from "../ui/heading.tsx";
import { title } from "../ui/title.ts";
import { FilmGrid } from "./grid.tsx";

export const meta = () => title("Films");

export default function Films({ data }: PageProps<"film-list">) {
  return (
    <>
      <Heading title="Films">Four stories that everyone in the system has seen at least twice.</Heading>
      <FilmGrid data={data} />
    </>
  );
}
