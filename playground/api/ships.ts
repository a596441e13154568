import { readSession } from "react-layers";
import type { Route } from "./+types/ships";
import { accountById } from "./data/accounts.server.ts";
import { notFound } from "./not-found.ts";

async function ownShips() {
  const account = accountById((await readSession())?.id);
  if (!account) throw new Response("Sign in to see your ships.", { status: 401 });
  return account.ships;
}

export async function loader() {
  return Response.json(await ownShips(), { headers: { "Cache-Control": "private, no-store" } });
}

export async function action({ params, request }: Route.ActionArgs) {
  const ship = (await ownShips()).find(({ id }) => String(id) === params.id);
  if (!ship) return notFound("ship");
  const name = String((await request.formData()).get("name") ?? "").trim();
  if (!name || name.length > 40) return new Response("A name has 1 to 40 characters.", { status: 422 });
  ship.name = name;
  return Response.json(ship);
}
