import { useSyncExternalStore } from "react";
import { RouterContextProvider } from "react-router";
import { currentScope, type Scope } from "../../pub/scope.ts";
import { resetQueryPubs } from "../../query/router-port.ts";
import { app, browserFetch } from "../app.ts";

/** Types of this app that the generated code makes known: `session`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface Register {}

/** The least that a session function says about a signed-in visitor. */
export interface BaseSession {
  id?: string | number;
  roles: readonly string[];
}

/** A signed-in visitor, as the app's session function describes them. */
export type Session = Register extends { session: infer Own } ? Own : BaseSession;

/** What a session function is called with. */
export interface SessionArgs {
  request: Request;
  context: Readonly<RouterContextProvider>;
  /** The same `fetch` that queries get. */
  fetch: typeof fetch;
}

/** Says who the visitor is, or null for a guest. The browser is told all of the result. */
export type SessionFunction = (
  args: SessionArgs,
) => BaseSession | null | undefined | Promise<BaseSession | null | undefined>;

/** Lists of roles. A visitor needs one role from each. */
export type Access = readonly (readonly string[])[];

/** A request's scope, with what routing keeps in it. */
export interface RouteScope extends Scope {
  /** Runs the session function, at most once. */
  readonly session: () => Promise<BaseSession | null>;
  /** Its result, while the page renders. */
  readonly visitor?: BaseSession | null;
  /** Records that a guard ran, which makes the response personal. Only a real server's scope has it. */
  readonly noteGuard?: (outcome: "admitted" | "refused") => void;
}

/** What a document tells the browser before any module runs. */
export interface Handoff {
  pubs?: Record<string, unknown>;
  session?: BaseSession | null;
  /** The page was rendered for a guest, but may reach anyone. */
  guest?: boolean;
}

const handoff = (): Handoff => (globalThis as { __layers?: Handoff }).__layers ?? {};
const routeScope = currentScope as () => RouteScope | undefined;

// The browser's one visitor. A server reads its scope and never writes here.
let session: BaseSession | null | undefined;
let started = false;
let visitor = 0;
let asking: Promise<BaseSession | null> | undefined;
let failed = false;
const listeners = /* @__PURE__ */ new Set<() => void>();

function current(): BaseSession | null | undefined {
  if (!started) session = handoff().session;
  started = true;
  return session;
}

function identityOf(session: BaseSession | null): string {
  return JSON.stringify(session && [String(session.id), session.roles.toSorted()]);
}

/** Whether a visitor with these roles may pass. */
export function admits(access: Access = [], roles: readonly string[] = []): boolean {
  return access.every((allowed) => allowed.some((role) => roles.includes(role)));
}

/** Runs a session function, and refuses a result that a guard could misread. */
export async function runSession(read: SessionFunction | undefined, args: SessionArgs): Promise<BaseSession | null> {
  const result = (await read?.(args)) ?? null;
  if (result === null || Array.isArray(result.roles)) return result;
  throw new Error("The session function must return { roles: [...] }, or null for a guest.");
}

function settle(next: BaseSession | null, reguard: () => void): void {
  const previous = current();
  session = next;
  if (previous === undefined) {
    if (next && handoff().guest) reguard();
  } else if (identityOf(previous) !== identityOf(next)) {
    visitor++;
    resetQueryPubs();
    reguard();
  }
  for (const listener of listeners) listener();
}

/** Asks the session function again; the latest question wins. A failure leaves a guest, so access fails closed. */
export function askSession(reguard = (): unknown => app.router?.revalidate()): Promise<BaseSession | null> {
  const args = { request: new Request(location.href), context: new RouterContextProvider(), fetch: browserFetch };
  const finish = (result: BaseSession | null, failure?: [unknown]): BaseSession | null | typeof answer => {
    if (asking !== answer) return readSession();
    asking = undefined;
    failed = !!failure;
    settle(result, reguard);
    if (failure) throw failure[0];
    return result;
  };
  const fail = (error: unknown): ReturnType<typeof finish> => finish(null, [error]);
  const answer: Promise<BaseSession | null> = runSession(app.session, args).then(finish, fail);
  // Whoever needs the answer hears of a failure; the others need not.
  answer.catch(() => {});
  return (asking = answer);
}

/** Whether the browser knows who the visitor is, and no question is under way. */
export function isSessionSettled(): boolean {
  return current() !== undefined && !failed && !asking;
}

/** The visitor's session, for loaders, actions, middleware and queries. It waits for an answer that is under way. */
export function readSession(): Promise<Session | null> {
  const scope = routeScope();
  if (!scope && typeof document === "undefined") {
    throw new Error("There is no request to read a session from. Add layers() to the plugins in vite.config.");
  }
  return (scope?.session() ??
    (isSessionSettled() ? Promise.resolve(session) : (asking ?? askSession()))) as Promise<Session | null>;
}

/** Asks who the visitor is. If `id` or `roles` changed, all query pubs are reset and the page is guarded again. */
export function refreshSession(): Promise<Session | null> {
  return typeof document === "undefined" ? readSession() : (askSession() as Promise<Session | null>);
}

function listen(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The session, or undefined while the browser has not heard yet. */
export function useKnownSession(): BaseSession | null | undefined {
  return useSyncExternalStore(listen, current, () => routeScope()?.visitor ?? handoff().session);
}

/** The visitor's session, or null for a guest. */
export function useSession(): Session | null {
  return (useKnownSession() ?? null) as Session | null;
}

/** Counts the visitors of this tab, so that what was loaded for one is never shown to the next. */
export function currentVisitor(): number {
  return visitor;
}

/** `currentVisitor`, as a hook. */
export function useVisitor(): number {
  return useSyncExternalStore(listen, currentVisitor, () => 0);
}
