import { redirect, UNSAFE_decodeViaTurboStream, UNSAFE_SingleFetchRedirectSymbol } from "react-router";
import { app } from "../routing/app.ts";
import type { BaseSession } from "../routing/access/session.ts";

/** The id, and the path, of the generated route that tells the browser its session. */
export const SESSION_ROUTE = "__session";

interface Answer {
  [UNSAFE_SingleFetchRedirectSymbol]?: { redirect: string; status: number };
  [routeId: string]: { data?: unknown; error?: unknown } | undefined;
}

function dataPath(pathname: string): string {
  if (app.slashAwareData) return pathname + (pathname.endsWith("/") ? "_.data" : ".data");
  const path = pathname.replace(/\/+$/, "");
  return path + (path === app.basename ? "/_root.data" : ".data");
}

/**
 * Runs one route's server loader, behind all its middleware. React Router's own `serverLoader()` lives only as long as
 * one navigation, while a cache entry is refreshed at any time.
 */
export async function callServer(url: URL, routeId: string, signal?: AbortSignal): Promise<unknown> {
  url.pathname = dataPath(url.pathname);
  url.searchParams.set("_routes", routeId);
  const response = await fetch(url, { signal });
  // Static hosts serve prerendered data without React Router's header.
  if (!response.ok && !response.headers.has("X-Remix-Response")) throw response;
  const answer = (await UNSAFE_decodeViaTurboStream(response.body!, window)).value as Answer;
  const moved = answer[UNSAFE_SingleFetchRedirectSymbol];
  if (moved) throw redirect(moved.redirect, moved.status);
  // An error from middleware is filed under the route that threw it.
  const result = answer[routeId] ?? Object.values(answer).find((other) => other?.error);
  if (result && "data" in result) return result.data;
  throw result?.error ?? new Error(`Route "${routeId}": the server did not answer for it. Reload the page.`);
}

/** The browser's session function, when the app's own is in a `.server` file. */
export function sessionFromServer(): Promise<BaseSession | null> {
  const url = new URL(`${app.basename}/${SESSION_ROUTE}`, location.href);
  return callServer(url, SESSION_ROUTE) as Promise<BaseSession | null>;
}
