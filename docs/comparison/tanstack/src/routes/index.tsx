import { useSuspenseQuery } from "@tanstack/react-query";
import { createFileRoute, Link } from "@tanstack/react-router";
import { people } from "../queries";

export const Route = createFileRoute("/")({
  loader: ({ context }) => context.queryClient.ensureQueryData(people),
  component: People,
});

function People() {
  const { data } = useSuspenseQuery(people);
  return (
    <ul>
      {data.map(({ id, name }) => (
        <li key={id}>
          <Link to="/people/$id" params={{ id }}>
            {name}
          </Link>
        </li>
      ))}
    </ul>
  );
}
