// The session, or news of it, on the answer to one of React Router's own data requests.
import { NO_COOKIE_SET, SESSION_HEADER } from "../../wire/format.ts";
import { editHeaders } from "../edit-headers.ts";
import type { ServerScope } from "../request-scope.ts";
import type { WireApp } from "./exchange.ts";
import { readSessionForBrowser } from "./session-route.ts";

// By default nginx allows 4 kB for all of a response's headers. A larger session gets a request of its own.
const MAX_SESSION_LENGTH = 1500;

async function encodedSession(app: WireApp): Promise<string | undefined> {
  try {
    const text = await (await app.encode(await readSessionForBrowser())).text();
    const encoded = text.replace(/[^ -$&-~]+/g, encodeURIComponent);
    return encoded.length <= MAX_SESSION_LENGTH ? encoded : undefined;
  } catch {
    // The browser asks again, and hears of the failure then.
    return undefined;
  }
}

/** Adds the session to the answer of loaders, or tells that an action has set no cookie. */
export async function withSessionNews(response: Response, app: WireApp, scope: ServerScope): Promise<Response> {
  const setsCookie = response.headers.has("Set-Cookie") || scope.notes.cookies.length > 0;
  const news = scope.unnotedRequest.method === "GET" ? await encodedSession(app) : !setsCookie && NO_COOKIE_SET;
  scope.notes.personal = true;
  return editHeaders(response, (headers) => {
    headers.set("Cache-Control", "private, no-store");
    if (news) headers.set(SESSION_HEADER, news);
  });
}
