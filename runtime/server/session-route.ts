import { data } from "react-router";
import { NO_STORE } from "./caching/cache-headers.ts";
import { readSession } from "../routing/access/session.ts";

/** The loader of the generated route that tells the browser its session. */
export async function sessionLoader(): Promise<unknown> {
  return data(await readSession(), { headers: { "Cache-Control": NO_STORE } });
}

/** That route's `headers`, which override what the root says about caching. */
export function sessionHeaders(): HeadersInit {
  return { "Cache-Control": NO_STORE };
}
