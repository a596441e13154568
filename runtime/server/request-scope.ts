import { AsyncLocalStorage } from "node:async_hooks";
import type { RouterContextProvider } from "react-router";
import { isolatePubs } from "../pub/isolation.ts";
import { provideScope } from "../pub/scope.ts";
import { type BaseSession, type RouteScope, runSession, type SessionFunction } from "../routing/access/session.ts";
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

/** What a request has done that its response must reflect. All scopes of one request share it. */
export interface ResponseNotes {
  /** `Set-Cookie` values from the answers to in-process fetches, which a browser would have kept. */
  readonly cookies: string[];
  /** The response is for one visitor, and must stay out of shared caches. */
  personal: boolean;
  /** How the guards decided, if any ran. One refusal outweighs the rest. */
  guard?: "admitted" | "refused";
}

/** All that one request owns. */
export interface ServerScope extends RouteScope {
  readonly notes: ResponseNotes;
  /**
   * A scope for one part of this request, such as one address of a batch. It has its own pubs and queries, and shares
   * the notes and the session, which the first part that needs it reads.
   */
  readonly fork: (request: Request, context: Readonly<RouterContextProvider>) => ServerScope;
  /** Makes the next `session()` run the session function again, since a write may have changed its answer. */
  readonly forgetSession: () => void;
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
  const notes: ResponseNotes = { cookies: [], personal: false };
  let sessionAnswer: Promise<BaseSession | null> | undefined;

  const scopeFor = (request: Request, context: Readonly<RouterContextProvider>, url: URL): ServerScope => {
    const chain = [...(caller?.chain ?? []), `${request.method} ${url.pathname}${url.search}`];
    const fetchWith = (session: RouteScope["session"]): typeof fetch =>
      visitorFetch(app, { request, url, context, cookies: notes.cookies, chain, session });
    const readSession = (): Promise<BaseSession | null> => {
      const inner = { ...scope, session: sessionNeedsItself, fetch: fetchWith(sessionNeedsItself) };
      return runInScope(inner, () => runSession(app.session, { request, context, fetch: inner.fetch }));
    };
    const session = caller?.session ?? (() => (sessionAnswer ??= readSession()));
    const scope: ServerScope = {
      pubs: new Map(),
      queries: new Map(),
      request,
      context,
      notes,
      session,
      fetch: fetchWith(session),
      fork: (partRequest, partContext) => scopeFor(partRequest, partContext, new URL(partRequest.url)),
      noteGuard: (outcome) => {
        if (notes.guard !== "refused") notes.guard = outcome;
      },
      forgetSession: () => (sessionAnswer = undefined),
    };
    return scope;
  };
  return scopeFor(request, context, url);
}
