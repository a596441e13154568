import { refusalIn } from "../../routing/access/fallback.ts";
import { app, fetchAddress, isBelow, pathAndSearch } from "../../routing/app.ts";
import { PAGE_HEADER } from "../../wire/format.ts";
import { peekHeader } from "../caching/credentials.ts";
import { CREDENTIALS, noteVary } from "../caching/response-notes.ts";
import { InnerContext } from "../inner-context.ts";
import { cookieHeaderAfter, type RedirectCookie } from "./cookie-header.ts";
import { asReceived, discardBody, untilAborted, withFetchFields } from "./fetched-response.ts";
import { type FetchOptions, isFollowable, normalizeMethod, optionsAfterRedirect, redirectTarget } from "./redirects.ts";
import type { OuterRequest } from "./targets.ts";

const MAX_DEPTH = 8;
const MAX_REDIRECTS = 20;
const PREFERENCES = ["Accept-Language", "User-Agent"];

// Relative addresses are resolved against this, so the Host header has no say in what counts as the app.
const INSIDE = "http://app.invalid";

/** One request of a fetch: the first, or one that follows a redirect. */
interface Hop {
  /** Its origin is `INSIDE`, or that of a string `api.handler`. */
  url: URL;
  options: FetchOptions;
  /** What the redirects before it have set. */
  cookies: readonly RedirectCookie[];
}

function apiOrigin({ targets }: OuterRequest): string | undefined {
  return typeof targets.api === "string" ? new URL(targets.api).origin : undefined;
}

function addCredentials(headers: Headers, outer: OuterRequest, hop: Hop): void {
  for (const name of CREDENTIALS) {
    if (headers.has(name)) continue;
    noteVary(outer.notes, name);
    const value = peekHeader(outer.request.headers, name);
    if (value === null) continue;
    headers.set(name, value);
    outer.notes.personal = true;
  }
  if (!hop.cookies.length) return;
  const cookie = cookieHeaderAfter(headers.get("Cookie"), hop.cookies, hop.url.pathname);
  if (cookie) headers.set("Cookie", cookie);
  else headers.delete("Cookie");
}

/** The caller's own headers, with those that the visitor's browser would add. */
function headersFor(outer: OuterRequest, hop: Hop): Headers {
  const { method, credentials } = hop.options;
  const headers = new Headers(hop.options.headers);
  if (credentials !== "omit") addCredentials(headers, outer, hop);
  for (const name of PREFERENCES) {
    const value = peekHeader(outer.request.headers, name);
    if (value !== null && !headers.has(name)) headers.set(name, value);
  }
  if (!headers.has("Accept")) headers.set("Accept", "*/*");
  if (method !== "GET" && method !== "HEAD") headers.set("Origin", outer.url.origin);
  return headers;
}

function answerByRoutes(outer: OuterRequest, request: Request, path: string): Response | Promise<Response> {
  const { chain, notes, targets } = outer;
  const step = `${request.method} ${path}`;
  if (chain.includes(step) || chain.length > MAX_DEPTH) {
    const advice = "A query must fetch a resource route, not the page that runs the query.";
    throw new Error(`A request led back to itself: ${[...chain, step].join(" -> ")}. ${advice}`);
  }
  if (!targets.answer) {
    throw new Error(`Nothing on this server can answer fetch("${path}"). Give it a handler, or fetch a full address.`);
  }
  const isSameVisitor = CREDENTIALS.every(
    (name) => request.headers.get(name) === peekHeader(outer.request.headers, name),
  );
  const caller = { chain, notes, session: isSameVisitor ? outer.session : undefined };
  return targets.answer(request, new InnerContext(outer.context), caller);
}

async function send(outer: OuterRequest, hop: Hop): Promise<Response> {
  const path = hop.url.pathname + hop.url.search;
  const signal = hop.options.signal ?? outer.request.signal;
  signal.throwIfAborted();
  const init = { ...hop.options, headers: headersFor(outer, hop), signal, redirect: "manual", duplex: "half" } as const;
  const isForApi = hop.url.origin !== INSIDE || (!!app.api && isBelow(path, app.api.path));
  const api = isForApi ? outer.targets.api : undefined;
  if (typeof api === "string") return fetch(apiOrigin(outer) + path, init);
  if (!api && !hop.options.redirect) {
    init.headers.set(PAGE_HEADER, peekHeader(outer.request.headers, PAGE_HEADER) ?? pathAndSearch(outer.url));
  }
  const request = new Request(outer.url.origin + path, init);
  const answer = api ? api(request, outer.context) : answerByRoutes(outer, request, path);
  return asReceived(await untilAborted(answer, signal), request.method, signal);
}

function hopAfter(redirect: Response, hop: Hop, outer: OuterRequest): Hop {
  const target = redirectTarget(redirect, hop.url);
  const url = target.origin === outer.url.origin ? new URL(INSIDE + target.pathname + target.search) : target;
  const cookies = redirect.headers.getSetCookie().map((header) => ({ header, setAt: hop.url.pathname }));
  return { url, options: optionsAfterRedirect(hop.options, redirect.status), cookies: [...hop.cookies, ...cookies] };
}

/** Follows a redirect to another site, which gets no credentials. */
async function leaveApp({ url, options }: Hop): Promise<Response> {
  const headers = new Headers(options.headers);
  for (const name of CREDENTIALS) headers.delete(name);
  const response = await fetch(url, { ...options, headers });
  return withFetchFields(response, response.url, true);
}

/**
 * The server's `fetch`, which behaves as the visitor's browser would. A relative address is answered in process, with
 * their cookies. A full address goes to the network, without them.
 */
export async function visitorFetch(
  outer: OuterRequest,
  input: RequestInfo | URL,
  init: RequestInit = {},
): Promise<Response> {
  if (typeof input !== "string") return fetch(input, init);
  const url = new URL(fetchAddress(input), INSIDE + outer.url.pathname);
  if (url.origin !== INSIDE) return fetch(url, init);

  let hop: Hop = { url, options: { ...init, method: normalizeMethod(init.method) }, cookies: [] };
  for (let redirects = 0; ; redirects++) {
    const response = await send(outer, hop);
    if (init.credentials !== "omit") outer.notes.cookies.push(...response.headers.getSetCookie());
    const refusal = refusalIn(response);
    if (refusal) throw refusal;
    if (!isFollowable(response) || init.redirect === "manual") {
      return withFetchFields(response, outer.url.origin + hop.url.pathname + hop.url.search, redirects > 0);
    }
    discardBody(response);
    if (init.redirect === "error" || redirects === MAX_REDIRECTS) {
      throw new TypeError(`fetch("${input}") was redirected more often than it allows. Check the routes it reaches.`);
    }
    hop = hopAfter(response, hop, outer);
    if (hop.url.origin !== INSIDE && hop.url.origin !== apiOrigin(outer)) return leaveApp(hop);
  }
}
