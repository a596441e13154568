// Whom the values of this tab belong to.
import { type BaseSession, identityOf, readHandoff } from "../../routing/access/session-types.ts";
import { knownSession, sessionListeners, visitorListeners } from "../../routing/access/visitor.ts";
import { app } from "../../routing/app.ts";

/** The owner of all that nobody who is signed in has made. An app without a session has no other. */
export const GUEST = "guest";

/** A name for the person behind a session. Roles count only where there is no `id` to tell people apart by. */
export function ownerOf(session: BaseSession | null): string {
  if (!session) return GUEST;
  return session.id == null ? `roles=${identityOf(session)}` : `id=${encodeURIComponent(session.id)}`;
}

/** Whether an owner is one person, who can be told from the browser's next user. */
export function hasId(owner: string): boolean {
  return owner.startsWith("id=");
}

/** The session, or undefined while the browser is finding out. */
export function presentSession(): BaseSession | null | undefined {
  const session = knownSession();
  return session === undefined && !app.session ? null : session;
}

/** Whether something may be stored for this session. Without an `id`, the next user could be given it. */
export function mayStoreFor(session: BaseSession | null | undefined): boolean {
  return session === null || session?.id != null;
}

/** Calls `listener` whenever the session may have changed, before anything loads or renders for another visitor. */
export function onSession(listener: () => void): () => void {
  const guarded = (): void => {
    try {
      listener();
    } catch (error) {
      // It comes from one of the app's own listeners, and must not keep other values from being cleared.
      console.error(error);
    }
  };
  const sets = [visitorListeners, sessionListeners];
  for (const set of sets) set.add(guarded);
  return () => sets.forEach((set) => set.delete(guarded));
}

/**
 * Calls `onLeave` when a signed-in person leaves or gives way to another, and at once if the one whom the document was
 * rendered for has left already.
 */
export function onOwnerLeft(onLeave: () => void): () => void {
  let owner = ownerOf(readHandoff().session ?? null);
  const check = (): void => {
    const previous = owner;
    owner = ownerOf(knownSession() ?? null);
    if (previous !== GUEST && previous !== owner) onLeave();
  };
  check();
  return onSession(check);
}
