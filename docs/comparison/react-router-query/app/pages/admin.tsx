import { useQuery } from "@tanstack/react-query";
import { redirect } from "react-router";
import { getClient, report, session } from "../queries";
import type { Route } from "./+types/admin";

async function load({ pathname, search }: URL, init?: RequestInit) {
  const visitor = await getClient().ensureQueryData(session(init));
  if (!visitor?.roles.includes("admin")) throw redirect(`/login?returnTo=${encodeURIComponent(pathname + search)}`);
  return getClient().ensureQueryData(report(init));
}

export const loader = ({ url, request }: Route.LoaderArgs) =>
  load(url, { headers: { Cookie: request.headers.get("Cookie") ?? "" } });
export const clientLoader = ({ url }: Route.ClientLoaderArgs) => load(url);
export const headers = () => ({ "Cache-Control": "private, no-store" });

export default function Admin({ loaderData }: Route.ComponentProps) {
  const { data } = useQuery({ ...report(), initialData: loaderData });
  return <h1>Visits: {data.visits}</h1>;
}
