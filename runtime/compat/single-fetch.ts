// React Router's `serverLoader()` sends one request for each route and lives only as long as one navigation. There is
// no public way to send a data request of one's own, so this file knows their addresses and their encoding.
import { UNSAFE_decodeViaTurboStream, UNSAFE_SingleFetchRedirectSymbol } from "react-router";

/** How an app's data requests are named. */
export interface DataNaming {
  /** Without a closing slash. */
  basename: string;
  /** The newer way, which keeps a closing slash. */
  slashAwareData?: boolean;
}

/** A redirect as data. The location has no basename. */
export interface RedirectData {
  location: string;
  status: number;
  /** From `redirectDocument()`. */
  reload: boolean;
  /** From `replace()`. */
  replace: boolean;
}

/** A data response whose first part has been read. */
export interface DecodedData {
  /** By route id. It may hold promises, whose values follow in the same response. */
  routes: Record<string, { data?: unknown; error?: unknown } | undefined>;
  redirect?: RedirectData;
  /** Settles when the response has ended. */
  ended: Promise<unknown>;
}

type EncodedRedirect = Omit<RedirectData, "location"> & { redirect: string };

/** The path at which React Router answers with data for a page's path. */
export function dataPath(pathname: string, { basename, slashAwareData }: DataNaming): string {
  if (slashAwareData) return pathname + (pathname.endsWith("/") ? "_.data" : ".data");
  const path = pathname.replace(/\/+$/, "");
  return path + (path === basename ? "/_root.data" : ".data");
}

/** The redirect that a value stands for: a 3xx response, or the 204 by which a server redirects a data request. */
export function redirectOf(value: unknown): RedirectData | undefined {
  if (!(value instanceof Response)) return;
  const { status, headers } = value;
  const isForData = status === 204;
  const location = headers.get(isForData ? "X-Remix-Redirect" : "Location");
  if (location === null || !(isForData || (status >= 300 && status < 400))) return;
  const has = (name: string): boolean => (headers.get(name) ?? "false") !== "false";
  return {
    location,
    status: isForData ? Number(headers.get("X-Remix-Status") ?? 302) : status,
    reload: has("X-Remix-Reload-Document"),
    replace: has("X-Remix-Replace"),
  };
}

/** The response that a loader throws to make this redirect. */
export function redirectResponse({ location, status, reload, replace }: RedirectData): Response {
  const headers = new Headers({ Location: location });
  if (reload) headers.set("X-Remix-Reload-Document", "true");
  if (replace) headers.set("X-Remix-Replace", "true");
  return new Response(null, { status, headers });
}

/** Whether React Router made this response, and not a proxy or a static host. */
export function isDataResponse(response: Response): boolean {
  return response.headers.has("X-Remix-Response");
}

// If a body fails after its first line, the decoder rejects a promise that nobody can catch. So it sees the body end.
async function decodeQuietly(body: ReadableStream<Uint8Array>): ReturnType<typeof UNSAFE_decodeViaTurboStream> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  let failure: unknown;
  const endInstead = (error: unknown): void => {
    failure = error;
    writable.close().catch(() => {});
  };
  body.pipeTo(writable, { preventAbort: true }).catch(endInstead);
  try {
    return await UNSAFE_decodeViaTurboStream(readable, globalThis as Window & typeof globalThis);
  } catch (error) {
    throw failure ?? error;
  }
}

/** Reads the body of a data response. */
export async function decodeData(body: ReadableStream<Uint8Array>): Promise<DecodedData> {
  const { value, done } = await decodeQuietly(body);
  const routes = value as DecodedData["routes"] & { [UNSAFE_SingleFetchRedirectSymbol]?: EncodedRedirect };
  // The answer to a POST is the redirect itself.
  const moved = routes[UNSAFE_SingleFetchRedirectSymbol] ?? ("status" in routes && (value as EncodedRedirect));
  const redirect = moved && typeof moved.redirect === "string" ? { ...moved, location: moved.redirect } : undefined;
  return { routes, redirect, ended: done.catch(() => {}) };
}
