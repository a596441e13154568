import { useQuery } from "@tanstack/react-query";
import { href, Link } from "react-router";
import { getClient, people } from "../queries";
import type { Route } from "./+types/people";

export const loader = () => getClient().ensureQueryData(people);
export const clientLoader = () => getClient().ensureQueryData(people);

export default function People({ loaderData }: Route.ComponentProps) {
  const { data } = useQuery({ ...people, initialData: loaderData });
  return (
    <ul>
      {data.map(({ id, name }) => (
        <li key={id}>
          <Link to={href("/people/:id", { id: encodeURIComponent(id) })}>{name}</Link>
        </li>
      ))}
    </ul>
  );
}
