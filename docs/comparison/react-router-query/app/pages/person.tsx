import { useQuery } from "@tanstack/react-query";
import { getClient, person, useRename } from "../queries";
import type { Route } from "./+types/person";

export const loader = ({ params }: Route.LoaderArgs) => getClient().ensureQueryData(person(params.id));
export const clientLoader = ({ params }: Route.ClientLoaderArgs) => getClient().ensureQueryData(person(params.id));

export default function Person({ loaderData, params }: Route.ComponentProps) {
  const { data } = useQuery({ ...person(params.id), initialData: loaderData });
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
