import type { RouterContextProvider } from "react-router";
import { app, fetchAddress, isBelow } from "../routing/app.ts";
import { isRedirect } from "../routing/access/refusal.ts";
import { InnerContext } from "./inner-context.ts";
import type { Caller } from "./request-scope.ts";

/** Answers a request for an API that is mounted beside React Router. */
export type ApiHandler = (request: Request, context: Readonly<RouterContextProvider>) => Response | Promise<Response>;

/** What can answer a relative address. */
export interface FetchTargets {
  /** The app's own routes. */
  answer?: (request: Request, context: RouterContextProvider, caller: Caller) => Response | Promise<Response>;
  /** The config's `api.handler`: a function, or the origin where this server reaches the API. */
  api?: ApiHandler | string;
}

/** The request that a fetch is made for. */
export interface Visit extends Required<Caller> {
  request: Request;
  url: URL;
  context: Readonly<RouterContextProvider>;
  cookies: string[];
}

const MAX_DEPTH = 8;
const MAX_REDIRECTS = 20;
const CREDENTIALS = ["Cookie", "Authorization"];
const PREFERENCES = ["Accept-Language", "User-Agent"];

// Relative addresses are resolved against this, so the Host header has no say in what counts as the app.
const INSIDE = "http://app.invalid";

// A fetch rejects as soon as its signal aborts, whether or not the other side listens.
function untilAborted(answer: Response | Promise<Response>, signal: AbortSignal): Promise<Response> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    void Promise.resolve(answer)
      .then(resolve, reject)
      .then(() => signal.removeEventListener("abort", abort));
  });
}

async function answerInside(targets: FetchTargets, visit: Visit, path: string, init: RequestInit): Promise<Response> {
  const headers = new Headers(init.headers);
  const anonymous = init.credentials === "omit";
  for (const name of anonymous ? PREFERENCES : [...CREDENTIALS, ...PREFERENCES]) {
    const value = visit.request.headers.get(name);
    if (value !== null && !headers.has(name)) headers.set(name, value);
  }
  const signal = init.signal ?? visit.request.signal;
  const options = { ...init, headers, signal, redirect: "manual", duplex: "half" } as const;
  const api = app.api && isBelow(path, app.api.path) ? targets.api : undefined;
  if (typeof api === "string") return fetch(new URL(api).origin + path, options);
  const request = new Request(visit.url.origin + path, options);
  signal.throwIfAborted();
  if (api) return untilAborted(api(request, visit.context), signal);
  const step = `${request.method} ${path}`;
  if (visit.chain.includes(step) || visit.chain.length > MAX_DEPTH) {
    const advice = "A query must fetch a resource route, not the page that runs the query.";
    throw new Error(`A request led back to itself: ${[...visit.chain, step].join(" -> ")}. ${advice}`);
  }
  if (!targets.answer) {
    throw new Error(`Nothing on this server can answer fetch("${path}"). Give it a handler, or fetch a full address.`);
  }
  const sameVisitor = CREDENTIALS.every((name) => headers.get(name) === visit.request.headers.get(name));
  const caller = { chain: visit.chain, session: sameVisitor ? visit.session : undefined };
  return untilAborted(targets.answer(request, new InnerContext(visit.context), caller), signal);
}

/**
 * The server's `fetch`, which behaves as the visitor's browser would. A relative address is answered in process, with
 * their cookies. A full address goes to the network, without them.
 */
export function visitorFetch(targets: FetchTargets, visit: Visit): typeof fetch {
  return async (input, init = {}) => {
    const base = INSIDE + visit.url.pathname;
    if (typeof input !== "string") return fetch(input, init);
    let url = new URL(fetchAddress(input), base);
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      if (url.origin !== INSIDE) return fetch(url, init);
      const response = await answerInside(targets, visit, url.pathname + url.search, init);
      if (init.credentials !== "omit") visit.cookies.push(...response.headers.getSetCookie());
      if (!isRedirect(response) || init.redirect === "manual") return response;
      if (init.redirect === "error") break;
      url = new URL(response.headers.get("Location")!, url);
      if (url.origin === visit.url.origin) url = new URL(INSIDE + url.pathname + url.search);
      const headers: Headers = new Headers(init.headers);
      if (url.origin !== INSIDE) for (const name of CREDENTIALS) headers.delete(name);
      init = { ...init, headers, ...(response.status < 307 && { method: "GET", body: null }) };
    }
    throw new TypeError(`fetch("${input}") was redirected more often than it allows. Check the routes it reaches.`);
  };
}
