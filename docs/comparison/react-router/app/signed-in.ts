import { createContext, href, Outlet, redirect } from "react-router";
import type { Route } from "./+types/signed-in";
import { getSession } from "./db.server";

export const userContext = createContext<string>();

export const middleware: Route.MiddlewareFunction[] = [
  async ({ request, context }) => {
    const session = await getSession({ request });
    if (!session) throw redirect(href("/login"));
    context.set(userContext, session.id);
  },
];

export const headers = () => ({ "Cache-Control": "private, no-store" });

export default Outlet;
