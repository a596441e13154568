import { MissingPeer } from "./optional-peer.ts";
import type { Settings } from "./options.ts";
import { FORMAT_VERSION, type Inventory } from "./protocol.ts";
import { EndpointError } from "./endpoint-error.ts";
import { loadSanitiser } from "./sanitise.ts";
import type { Store } from "./store.ts";
import { checkToken, readHtml, readPath } from "./upload.ts";

const HEADERS = { "Cache-Control": "no-store", "X-Content-Type-Options": "nosniff" };

async function answerMethod(
  request: Request,
  url: URL,
  store: Store,
  { maxBytes, maxPages }: Settings,
): Promise<Response> {
  if (request.method === "GET") {
    // The command asks this first, and so hears of a missing package before it starts a browser.
    await loadSanitiser();
    const inventory: Inventory = { version: FORMAT_VERSION, maxBytes, maxPages, pages: await store.sweep() };
    return Response.json(inventory, { headers: HEADERS });
  }
  if (request.method === "PUT") {
    const path = readPath(url);
    const html = await readHtml(request, maxBytes);
    const sanitise = await loadSanitiser();
    await store.write(path, sanitise(html));
  } else if (request.method === "DELETE") {
    await store.remove(readPath(url));
  } else {
    throw new EndpointError(405, "Use GET, PUT or DELETE.", { Allow: "GET, PUT, DELETE" });
  }
  return new Response(null, { status: 204, headers: HEADERS });
}

/** Answers a request to the endpoint, which lists, stores and removes snapshots for whoever has the token. */
export async function answerEndpoint(request: Request, url: URL, store: Store, settings: Settings): Promise<Response> {
  try {
    checkToken(request, settings.token);
    return await answerMethod(request, url, store, settings);
  } catch (error) {
    if (!(error instanceof EndpointError)) settings.onError(error);
    // A store's own errors may name its address and password, so they stay in the server's log.
    const message = error instanceof MissingPeer ? error.message : "The server failed. Its log has the cause.";
    const failure = error instanceof EndpointError ? error : new EndpointError(500, message);
    return new Response(failure.message, {
      status: failure.status,
      headers: { ...HEADERS, ...failure.headers, "Content-Type": "text/plain; charset=utf-8" },
    });
  }
}
