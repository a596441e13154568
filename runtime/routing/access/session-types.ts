import type { RouterContextProvider } from "react-router";
import type { Scope } from "../../pub/scope.ts";
import type { FailedForm } from "../../wire/format.ts";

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
  /** Takes the same addresses as the `fetch` that queries get. */
  fetch: typeof fetch;
}

/** Says who the visitor is, or null for a guest. The browser is told all of the result. */
export type SessionFunction = (
  args: SessionArgs,
) => BaseSession | null | undefined | Promise<BaseSession | null | undefined>;

/** A request's scope, with what routing keeps in it. */
export interface RouteScope extends Scope {
  /** Runs the session function, at most once. */
  readonly session: () => Promise<BaseSession | null>;
  /** Its result, while the page renders. */
  readonly visitor?: BaseSession | null;
  /** Records that a guard ran, which makes the response personal. Only a real server's scope has it. */
  readonly noteGuard?: (outcome: "admitted" | "refused") => void;
  /** The form whose failure this page is rendered to show. */
  form?: FailedForm;
}

/** What a document tells the browser before any module runs. */
export interface Handoff {
  pubs?: Record<string, unknown>;
  session?: BaseSession | null;
  /** The page was rendered for a guest, but may reach anyone. */
  guest?: boolean;
  form?: FailedForm;
}

/** What the document has told this browser. */
export function readHandoff(): Handoff {
  return (globalThis as { __layers?: Handoff }).__layers ?? {};
}

/** Runs a session function, and refuses a result that a guard could misread. */
export async function runSession(read: SessionFunction | undefined, args: SessionArgs): Promise<BaseSession | null> {
  const result = (await read?.(args)) ?? null;
  if (result === null || Array.isArray(result.roles)) return result;
  throw new Error("The session function must return { roles: [...] }, or null for a guest.");
}

/** The same text for two sessions exactly if they are the same visitor's: the id and the roles. */
export function identityOf(session: BaseSession | null): string {
  return JSON.stringify(session && [String(session.id), session.roles.toSorted()]);
}
