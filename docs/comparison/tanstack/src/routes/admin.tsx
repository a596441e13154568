import { useSuspenseQuery } from "@tanstack/react-query";
import { createFileRoute, redirect } from "@tanstack/react-router";
import { report, session } from "../queries";

export const Route = createFileRoute("/admin")({
  async beforeLoad({ context, location }) {
    const visitor = await context.queryClient.ensureQueryData(session);
    if (!visitor?.roles.includes("admin")) throw redirect({ to: "/login", search: { returnTo: location.href } });
  },
  loader: ({ context }) => context.queryClient.ensureQueryData(report),
  headers: () => ({ "Cache-Control": "private, no-store" }),
  component: Admin,
});

function Admin() {
  const { data } = useSuspenseQuery(report);
  return <h1>Visits: {data.visits}</h1>;
}
