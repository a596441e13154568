import { createContext } from "react-router";
import { getSession } from "./db.server.js";

export const sessionContext = createContext();

export function loadSession({ request, context }) {
  context.set(sessionContext, getSession({ request }));
}

export async function requireAdmin({ context }, next) {
  if (!context.get(sessionContext)?.roles.includes("admin")) throw new Response(null, { status: 403 });
  (await next()).headers.set("Cache-Control", "private, no-store");
}

export async function fetchPerson({ request, params }) {
  const options = { headers: { Cookie: request.headers.get("Cookie") }, signal: request.signal };
  return (await fetch(new URL(`/api/people/${params.id}`, request.url), options)).json();
}
