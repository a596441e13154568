import type { MiddlewareFunction } from "react-router";
import { hasStorm } from "../shell/weather.ts";
import { lag } from "./lag.server.ts";

/** Stands before every API route: it is slow, and down while the visitor has the storm switched on. */
export const relay: MiddlewareFunction<Response> = async ({ request }, next) => {
  await lag(250);
  return hasStorm(request) ? new Response("A solar storm has knocked out the relay.", { status: 503 }) : next();
};
