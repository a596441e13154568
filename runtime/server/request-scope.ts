import { AsyncLocalStorage } from "node:async_hooks";
import type { RouterContextProvider } from "react-router";
import { isolatePubs } from "../pub/isolation.ts";
import { provideScope } from "../pub/scope.ts";
import type { ServerGuardArgs } from "../routing/access/server-guard.ts";
import {
  type BaseSession,
  type RouteScope,
  runSession,
  type SessionFunction,
} from "../routing/access/session-types.ts";
import { watchCredentials } from "./caching/credentials.ts";
import { createNotes, notesForSession, noteVary, type ResponseNotes } from "./caching/response-notes.ts";
import type { Caller, FetchTargets } from "./fetch/targets.ts";
import { visitorFetch } from "./fetch/visitor-fetch.ts";

export type { Caller, ResponseNotes };

/** What an error belongs to. */
export type ErrorSource = Pick<ServerGuardArgs, "request" | "params" | "context">;

/** The parts of an app that only its server has. */
export interface ServerApp extends FetchTargets {
  session?: SessionFunction;
  /** The `handleError` of `entry.server`. Data mode has none. */
  handleError?: (error: unknown, source: ErrorSource) => void;
}

/** All that one request owns. */
export interface ServerScope extends RouteScope {
  readonly notes: ResponseNotes;
  /** The request, for the server's own steps. Reading `request` notes that queries have started. */
  readonly unnotedRequest: Request;
  /** Whether the app has a session function. */
  readonly hasSession: boolean;
  /** The request that made this one in process, if any did. */
  readonly caller: Caller | undefined;
  /**
   * A scope for one part of this request, such as one address of a batch. It has its own pubs and queries, and shares
   * the notes and the session, which the first part that needs it reads.
   */
  readonly fork: (request: Request, context: Readonly<RouterContextProvider>) => ServerScope;
  /** Makes the next `session()` run the session function again, since a write may have changed its answer. */
  readonly forgetSession: () => void;
  /** Reports an error that React Router will never see, as it would. */
  readonly reportError: (error: unknown, source: ErrorSource) => void;
}

/** What the scopes of one request have in common. */
interface RequestState {
  readonly app: ServerApp;
  readonly caller: Caller | undefined;
  readonly notes: ResponseNotes;
  session: Promise<BaseSession | null> | undefined;
}

/** What a scope is for, and the state that it has to itself. */
interface ScopeSubject extends Pick<ServerScope, "request" | "pubs" | "queries"> {
  readonly context: Readonly<RouterContextProvider>;
  readonly url: URL | undefined;
}

type ScopeStorage = AsyncLocalStorage<ServerScope | undefined>;

const KEY = Symbol.for("react-layers.scope");

// The dev server evaluates this module again while requests are under way.
const storage = ((globalThis as { [KEY]?: ScopeStorage })[KEY] ??= new AsyncLocalStorage());

const readScope = (): ServerScope | undefined => storage.getStore();

/** Makes the layers heed scopes, and gives the present one. In dev, an earlier copy of this module may have opened it. */
export function joinScope(): ServerScope | undefined {
  provideScope(readScope);
  isolatePubs();
  return readScope();
}

/** Runs `work`, and all that it starts, in a request's scope, or outside any. */
export function runInScope<Result>(scope: ServerScope | undefined, work: () => Result): Result {
  joinScope();
  return storage.run(scope, work);
}

function logError(error: unknown, { request }: ErrorSource): void {
  if (!request.signal.aborted) console.error(error);
}

function sessionNeedsItself(): Promise<never> {
  const advice = "Let it read the cookie, or fetch a route that has no roles and does not read the session.";
  return Promise.reject(new Error(`The session function asked for something that needs the session. ${advice}`));
}

async function callSessionFunction(state: RequestState, subject: ScopeSubject): Promise<BaseSession | null> {
  const { app, notes } = state;
  if (!app.session) return null;
  const { request, context } = subject;
  const scope = buildScope({ ...state, notes: notesForSession(notes) }, subject, sessionNeedsItself);
  noteVary(notes, "Cookie");
  notes.pendingSessions++;
  try {
    const session = await runInScope(scope, () => runSession(app.session, { request, context, fetch: scope.fetch }));
    if (session) notes.personal = true;
    return session;
  } catch (thrown) {
    // Nobody knows who this visitor is, so it may be anybody.
    notes.personal = true;
    throw thrown;
  } finally {
    notes.pendingSessions--;
  }
}

// The scope is how a query comes by the request: loaders and middleware get theirs from the router. All scopes share
// this one getter, since objects that each have their own are slow to make and to read.
const REQUEST_GETTER = {
  enumerable: true,
  get(this: ServerScope): Request {
    this.notes.queriesStarted = true;
    return this.unnotedRequest;
  },
};

function buildScope(state: RequestState, subject: ScopeSubject, givenSession?: RouteScope["session"]): ServerScope {
  const { app, caller, notes } = state;
  const { request, context } = subject;
  const session = givenSession ?? caller?.session ?? (() => (state.session ??= callSessionFunction(state, subject)));
  const scope: Omit<ServerScope, "request"> = {
    pubs: subject.pubs,
    queries: subject.queries,
    unnotedRequest: request,
    context,
    notes,
    caller,
    hasSession: !!app.session,
    session,
    fetch(input, init) {
      const url = subject.url ?? new URL(request.url);
      const chain = [...(caller?.chain ?? []), `${request.method} ${url.pathname}${url.search}`];
      return visitorFetch({ targets: app, request, url, context, notes, chain, session }, input, init);
    },
    fork: (partRequest, partContext) => openScope(state, partRequest, partContext),
    noteGuard(outcome) {
      if (notes.guard !== "refused") notes.guard = outcome;
    },
    forgetSession() {
      state.session = undefined;
    },
    reportError: app.handleError ?? logError,
  };
  return Object.defineProperty(scope, "request", REQUEST_GETTER) as ServerScope;
}

function openScope(state: RequestState, request: Request, context: ScopeSubject["context"], url?: URL): ServerScope {
  watchCredentials(request);
  return buildScope(state, { request, context, url, pubs: new Map(), queries: new Map() });
}

/** A new scope. Its session function runs when it is first needed, so the app's own middleware has run by then. */
export function createScope(
  app: ServerApp,
  request: Request,
  context: Readonly<RouterContextProvider>,
  url?: URL,
  caller?: Caller,
): ServerScope {
  return openScope({ app, caller, notes: createNotes(), session: undefined }, request, context, url);
}
