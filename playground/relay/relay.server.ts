import type { MiddlewareFunction } from "react-router";
import { hasStorm } from "./weather.ts";
import { lag } from "./lag.server.ts";

/** Stands before the routes that have data: it is slow, and down while the visitor has the storm switched on. */
export const relay: MiddlewareFunction<Response> = async ({ request }) => {
  await lag(250);
  if (hasStorm(request)) throw new Response("A solar storm has knocked out the relay.", { status: 503 });
};
