import { useSuspenseQuery } from "@tanstack/react-query";
import { createFileRoute } from "@tanstack/react-router";
import { person, useRename } from "../queries";

export const Route = createFileRoute("/people/$id")({
  loader: ({ context, params }) => context.queryClient.ensureQueryData(person(params.id)),
  component: Person,
});

function Person() {
  const { data } = useSuspenseQuery(person(Route.useParams().id));
  const { mutate, isError } = useRename(data.id);
  return (
    <form action={(form) => mutate(String(form.get("name")))}>
      <h1>{data.name}</h1>
      <input name="name" aria-label="Name" />
      <button>Rename</button>
      {isError && <p role="alert">Not saved</p>}
    </form>
  );
}
