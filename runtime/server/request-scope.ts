import { AsyncLocalStorage } from "node:async_hooks";
import type { RouterContextProvider } from "react-router";
import { isolatePubs } from "../pub/isolation.ts";
import { provideScope } from "../pub/scope.ts";
import { type BaseSession, type RouteScope, runSession, type SessionFunction } from "../routing/session.ts";
import { type FetchTargets, visitorFetch } from "./visitor-fetch.ts";

/** The parts of an app that only its server has. */
export interface ServerApp extends FetchTargets {
  session?: SessionFunction;
}

/** The request on whose behalf another is made in process. */
export interface Caller {
  /** The pages and resources that are being answered, outermost first. */
  chain: readonly string[];
  /** The caller's session, if this request is the same visitor's. */
  session?: RouteScope["session"];
}

/** All that one request owns. */
export interface ServerScope extends RouteScope {
  /** `Set-Cookie` values from the answers to in-process fetches, which a browser would have kept. */
  readonly cookies: string[];
  /** The response holds a signed-in visitor's session. */
  personal?: boolean;
}

const KEY = Symbol.for("react-layers.scope");

// The dev server evaluates this module again while requests are under way.
const storage = ((globalThis as { [KEY]?: AsyncLocalStorage<ServerScope | undefined> })[KEY] ??= new AsyncLocalStorage<
  ServerScope | undefined
>());

const readScope = (): ServerScope | undefined => storage.getStore();

/** Runs `work`, and all that it starts, in a request's scope, or outside any. */
export function runInScope<Result>(scope: ServerScope | undefined, work: () => Result): Result {
  provideScope(readScope);
  isolatePubs();
  return storage.run(scope, work);
}

function sessionNeedsItself(): Promise<never> {
  const advice = "Let it read the cookie, or fetch a route that has no roles and does not read the session.";
  return Promise.reject(new Error(`The session function asked for something that needs the session. ${advice}`));
}

/** A new scope. Its session function runs when it is first needed, so the app's own middleware has run by then. */
export function createScope(
  app: ServerApp,
  request: Request,
  context: Readonly<RouterContextProvider>,
  url = new URL(request.url),
  caller?: Caller,
): ServerScope {
  const cookies: string[] = [];
  const chain = [...(caller?.chain ?? []), `${request.method} ${url.pathname}${url.search}`];
  const fetchWith = (session: RouteScope["session"]): typeof fetch =>
    visitorFetch(app, { request, url, context, cookies, chain, session });
  let answer: Promise<BaseSession | null> | undefined;
  const ask = (): Promise<BaseSession | null> => {
    const inner = { ...scope, session: sessionNeedsItself, fetch: fetchWith(sessionNeedsItself) };
    return runInScope(inner, () => runSession(app.session, { request, context, fetch: inner.fetch }));
  };
  const session = caller?.session ?? (() => (answer ??= ask()));
  const own = { pubs: new Map(), queries: new Map(), cookies };
  const scope: ServerScope = { ...own, request, context, session, fetch: fetchWith(session) };
  return scope;
}
