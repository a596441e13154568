import { useNamedMutation } from "react-layers";
import { Heading } from "../ui/heading.tsx";
import { Sheet } from "../ui/sheet.tsx";
import { title } from "../ui/title.ts";
import { DetailsForm } from "./details-form.tsx";

export const meta = () => title("Plan a voyage");

export default function NewVoyage() {
  const create = useNamedMutation("new-voyage.create");
  return (
    <Sheet>
      <Heading title="Plan a voyage">You will be its captain. The crew and the stops come next.</Heading>
      <DetailsForm mutation={create} />
    </Sheet>
  );
}
