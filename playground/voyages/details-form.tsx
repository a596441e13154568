import type { NamedMutation } from "react-layers";
import { Field } from "../ui/field.tsx";
import { Problem } from "../ui/problem.tsx";
import type { Voyage } from "./itinerary.ts";

interface Props {
  mutation: NamedMutation<"new-voyage.create" | "voyage.save">;
  voyage?: Voyage;
}

export function DetailsForm({ mutation, voyage }: Props) {
  const { form, field, issues, status } = mutation;
  return (
    <form {...form} className="stack">
      <Field label="Title" issue={issues.title} {...field("title", voyage?.title)} />
      <Field label="Leaves on" issue={issues.leaves} {...field("leaves", voyage?.leaves)} type="date" />
      <Field label="The idea" issue={issues.about} {...field("about", voyage?.about)} as="textarea" />
      {Object.keys(issues).length === 0 && <Problem of={mutation} />}
      <button className="button" disabled={status === "PENDING"}>
        {voyage ? "Save" : "Create voyage"}
      </button>
    </form>
  );
}
