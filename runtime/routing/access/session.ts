import { useSyncExternalStore } from "react";
import { currentScope } from "../../pub/scope.ts";
import { type BaseSession, readHandoff, type RouteScope, type Session } from "./session-types.ts";
import { bestKnownSession, visitorNumber, knownSession, reloadSession, sessionListeners } from "./visitor.ts";

const routeScope = currentScope as () => RouteScope | undefined;

/** The visitor's session, for loaders, actions, middleware and queries. It waits for an answer that is under way. */
export function readSession(): Promise<Session | null> {
  const scope = routeScope();
  if (!scope && typeof document === "undefined") {
    throw new Error("There is no request to read a session from. Add layers() to the plugins in vite.config.");
  }
  return (scope?.session() ?? bestKnownSession()) as Promise<Session | null>;
}

/** Asks who the visitor is. If `id` or `roles` changed, all query pubs are reset and the page is guarded again. */
export function refreshSession(): Promise<Session | null> {
  return typeof document === "undefined" ? readSession() : (reloadSession() as Promise<Session | null>);
}

function subscribe(listener: () => void): () => void {
  sessionListeners.add(listener);
  return () => sessionListeners.delete(listener);
}

function renderedSession(): BaseSession | null | undefined {
  const scope = routeScope();
  return scope ? scope.visitor : readHandoff().session;
}

/** The session, or undefined while the browser has not heard yet. */
export function useKnownSession(): BaseSession | null | undefined {
  return useSyncExternalStore(subscribe, knownSession, renderedSession);
}

/** The visitor's session, or null for a guest. */
export function useSession(): Session | null {
  return (useKnownSession() ?? null) as Session | null;
}

/** `visitorNumber`, as a hook. */
export function useVisitor(): number {
  return useSyncExternalStore(subscribe, visitorNumber, () => 0);
}
