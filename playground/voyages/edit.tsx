import { type PageProps, useNamedMutation } from "react-layers";
import { Heading } from "../ui/heading.tsx";
import { Problem } from "../ui/problem.tsx";
import { Sheet } from "../ui/sheet.tsx";
import { title } from "../ui/title.ts";
import { DetailsForm } from "./details-form.tsx";

export const meta = () => title("Edit voyage");

export default function EditVoyage({ data }: PageProps<"edit-voyage">) {
  const save = useNamedMutation("voyage.save");
  const remove = useNamedMutation("voyage.remove");
  return (
    <Sheet>
      <Heading title="Edit voyage">Only the captain can. The crew sees it at once.</Heading>
      <DetailsForm mutation={save} voyage={data} />
      <details className="danger">
        <summary>Call it off</summary>
        <form {...remove.form} className="row">
          <p className="grow">Its stops, votes and cover go too, for the whole crew.</p>
          <button className="button">Delete voyage</button>
        </form>
      </details>
      <Problem of={remove} />
    </Sheet>
  );
}
