import type { PageRange } from "../../query/router-port.ts";
import { app, isBelow } from "../../routing/app.ts";
import type { Batch, Call } from "../../wire/format.ts";
import { MAX_BATCH_LENGTH, MAX_CALLS } from "../../wire/limits.ts";

/** A plain answer that says why a request is refused before anything runs. */
export function badRequest(cause: string, status = 400, headers?: Record<string, string>): Response {
  const own = { "Content-Type": "text/plain; charset=utf-8", "X-Content-Type-Options": "nosniff" };
  return new Response(cause, { status, headers: { ...own, "Cache-Control": "no-store", ...headers } });
}

/** An address that a browser has sent, as a URL. It must be a path of this app, and may have a search. */
export function readAppAddress(address: unknown, { origin }: URL): URL {
  const url = typeof address === "string" && address.startsWith("/") ? new URL(origin + address) : undefined;
  if (url && isBelow(url.pathname, app.basename) && !url.pathname.startsWith("//")) return url;
  throw badRequest("An address in this request is no path of the app.");
}

/** Reads one call. It throws a 400 response if that is malformed. */
export function readCall(given: Partial<Record<keyof Call, unknown>> | null, url: URL): Call {
  const { name, address, range, tags } = given ?? {};
  if (typeof name !== "string") throw badRequest('Each call in a batch needs a "name" and an "address".');
  const { pathname, search } = readAppAddress(address, url);
  return {
    name,
    address: pathname + search,
    range: (range ?? undefined) as PageRange | undefined,
    tags: Array.isArray(tags) ? tags.map(String) : undefined,
  };
}

/** Reads the batch that a request asks for. It throws a 4xx response if that is malformed or too large. */
export function readBatch(text: string, url: URL): Batch {
  const tooMuch = `One request may ask for ${MAX_CALLS} entries at most. Split the batch.`;
  if (text.length > 2 * MAX_BATCH_LENGTH) throw badRequest(tooMuch, 414);
  let given: Partial<Record<keyof Batch, unknown>> | null;
  try {
    given = JSON.parse(text);
  } catch {
    throw badRequest("The batch in this address is not valid JSON.");
  }
  const { calls, session, whole } = given ?? {};
  if (!Array.isArray(calls)) throw badRequest('A batch needs a list of "calls".');
  if (calls.length > MAX_CALLS) throw badRequest(tooMuch, 413);
  const sessionUrl = session === undefined ? undefined : readAppAddress(session, url);
  return {
    calls: calls.map((call) => readCall(call, url)),
    session: sessionUrl && sessionUrl.pathname + sessionUrl.search,
    whole: whole === true,
  };
}
