// Who the browser's one visitor is. A server reads its scope, and never writes here.
import { RouterContextProvider } from "react-router";
import { app, appFetch, revalidateQuietly } from "../app.ts";
import { type BaseSession, identityOf, readHandoff, runSession } from "./session-types.ts";

/** A call of the session function that is under way. */
interface SessionRead {
  result: Promise<BaseSession | null>;
  /** Nothing suggests a change, so whoever the known session admits need not wait for it. */
  isPrecaution: boolean;
}

/** Options of `reloadSession`. */
export interface ReloadOptions {
  /** Guards the open page again, for another visitor. Default: by a revalidation. */
  reguard?: () => unknown;
  isPrecaution?: boolean;
}

/** Told when one visitor has given way to another, before anything renders for the new one. */
export const visitorListeners = /* @__PURE__ */ new Set<(previous: BaseSession | null) => void>();

/** Told of each answer of the session function, whether or not the visitor has changed. */
export const sessionListeners = /* @__PURE__ */ new Set<() => void>();

const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 30_000;

let stored: { session: BaseSession | null } | undefined;
let visitorCount = 0;
let reading: SessionRead | undefined;
let failures = 0;
let retryTimer: ReturnType<typeof setTimeout> | undefined;

/** The last known session, or undefined while the browser has never heard. */
export function knownSession(): BaseSession | null | undefined {
  return stored ? stored.session : readHandoff().session;
}

/** Counts the visitors of this tab, so that what was loaded for one is never shown to the next. */
export function visitorNumber(): number {
  return visitorCount;
}

// A listener that fails must not leave the others' data, or the page itself, to the next visitor.
function tellOfNewVisitor(previous: BaseSession | null): void {
  for (const listener of visitorListeners) {
    try {
      listener(previous);
    } catch (error) {
      console.error(error);
    }
  }
}

/** Takes a session as the present one. Any call of the session function that is under way no longer counts. */
export function storeSession(next: BaseSession | null, ownReguard?: () => unknown): void {
  const reguard = ownReguard ?? revalidateQuietly;
  const previous = knownSession();
  const hadFailed = failures > 0;
  stored = { session: next };
  reading = undefined;
  failures = 0;
  clearTimeout(retryTimer);
  if (previous === undefined) {
    const showsGuestsData = next && readHandoff().guest;
    // A caller with its own way to guard again has just written, which outdates that data already.
    if (showsGuestsData && !ownReguard) void app.router?.revalidate();
    // After a failure the page may show the error of a guard that could not tell.
    else if (showsGuestsData || hadFailed) reguard();
  } else if (identityOf(previous) !== identityOf(next)) {
    visitorCount++;
    tellOfNewVisitor(previous);
    reguard();
  }
  for (const listener of sessionListeners) listener();
}

// Not knowing is not being a guest: the last known visitor stays, and the server's guard still decides about data.
function retryLater(): void {
  reading = undefined;
  retryTimer = setTimeout(reloadSession, Math.min(FIRST_RETRY_MS * 2 ** failures++, LONGEST_RETRY_MS));
}

/** Calls the session function again. If it is called anew meanwhile, the later answer counts. */
export function reloadSession({ reguard, isPrecaution = false }: ReloadOptions = {}): Promise<BaseSession | null> {
  clearTimeout(retryTimer);
  const args = { request: new Request(location.href), context: new RouterContextProvider(), fetch: appFetch };
  const latest = (): SessionRead["result"] | BaseSession | null => reading?.result ?? knownSession() ?? null;
  const result: SessionRead["result"] = runSession(app.session, args).then(
    (session) => {
      if (reading?.result === result) storeSession(session, reguard);
      return latest();
    },
    (error: unknown) => {
      if (reading?.result !== result) return latest();
      retryLater();
      throw error;
    },
  );
  // Whoever needs the answer hears of a failure; the others need not.
  result.catch(() => {});
  reading = { result, isPrecaution: isPrecaution && (reading?.isPrecaution ?? true) };
  return result;
}

/** Whether the session function is being called because the visitor may have changed. */
export function isVisitorInDoubt(): boolean {
  return !!reading && !reading.isPrecaution;
}

/** Resolves when the call of the session function that is under way, if any, has ended either way. */
export async function whenSessionRead(): Promise<void> {
  await reading?.result.catch(() => {});
}

/** The same, but it does not wait for a mere precaution. */
export async function whenVisitorKnown(): Promise<void> {
  // The first answer replaces no visitor, so a public page need not wait for it.
  if (isVisitorInDoubt() && knownSession() !== undefined) await whenSessionRead();
}

/** The session: from the call that is under way, from a new one if `again` or if the last one failed, or as it is. */
export async function confirmedSession(again = false): Promise<BaseSession | null> {
  const known = knownSession();
  return reading?.result ?? (again || failures || known === undefined ? reloadSession() : known);
}

/** The same, but after a failure the last known session stands, if there is one. */
export function bestKnownSession(): Promise<BaseSession | null> {
  return confirmedSession().catch((error: unknown) => {
    const known = knownSession();
    if (known === undefined) throw error;
    return known;
  });
}
