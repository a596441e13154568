// Tells the visitor's other tabs what this one has outdated, and who the visitor is. No data travels between them.
import { onInvalidate } from "../../query/router-port.ts";
import { identityOf } from "../../routing/access/session-types.ts";
import {
  knownSession,
  reloadSession,
  sessionListeners,
  storeSession,
  whenSessionRead,
} from "../../routing/access/visitor.ts";
import { app, revalidateQuietly } from "../../routing/app.ts";
import { refreshOpenPage } from "../../routing/pages/navigation.ts";
import { markOutdated, type Outdated, writeListeners } from "../../routing/pages/writes.ts";

interface TabMessage {
  outdated?: Outdated;
  /** The sender's visitor, from `identityOf`. */
  identity?: string;
}

function knownIdentity(): string | undefined {
  const session = knownSession();
  return session === undefined ? undefined : identityOf(session);
}

// The session function has the last word, since a session may also belong to one tab alone.
async function followVisitor(identity: string): Promise<void> {
  await whenSessionRead();
  if (identity === knownIdentity()) return;
  await reloadSession().catch(() => {
    // Whoever is there now, the previous visitor's pages must go.
    storeSession(null);
    void reloadSession();
  });
}

/** Keeps this tab in step with the visitor's others. Returns a function that stops it. */
export function syncTabs(): () => void {
  if (typeof BroadcastChannel === "undefined") return () => {};
  let channel: BroadcastChannel | undefined;
  // What the other tabs are known to have heard.
  let sharedIdentity: string | undefined;
  let due: "tags" | "routes" | undefined;

  const tellOutdated = (outdated: Outdated): void => channel?.postMessage({ outdated });

  function tellVisitor(): void {
    const identity = knownIdentity();
    if (app.session && identity !== sharedIdentity) channel?.postMessage({ identity });
    sharedIdentity = identity;
  }

  function refreshIfVisible(): void {
    if (!due || document.hidden) return;
    if (due === "routes") {
      // As after an action of this tab's own: it may have changed the session, and plain loaders' data.
      if (app.session) void reloadSession();
      void revalidateQuietly();
    }
    due = undefined;
    void refreshOpenPage();
  }

  function hear({ outdated, identity }: TabMessage): void {
    if (identity) void followVisitor((sharedIdentity = identity));
    if (!outdated) return;
    markOutdated(outdated);
    if (!due) setTimeout(refreshIfVisible);
    due = outdated === true ? "routes" : (due ?? "tags");
  }

  function connect(): void {
    channel = new BroadcastChannel(`react-layers tabs ${app.basename}`);
    channel.onmessage = ({ data }: MessageEvent<TabMessage>) => hear(data);
  }

  // A message would evict a page from the back/forward cache.
  function disconnect(): void {
    channel?.close();
    channel = undefined;
  }

  function reconnect(): void {
    if (channel) return;
    connect();
    hear({ outdated: true });
  }

  function setListeners(method: "addEventListener" | "removeEventListener"): void {
    window[method]("pagehide", disconnect);
    window[method]("pageshow", reconnect);
    document[method]("visibilitychange", refreshIfVisible);
  }

  connect();
  // This document may be the end of a sign-in that no script saw.
  tellVisitor();
  setListeners("addEventListener");
  writeListeners.add(tellOutdated);
  sessionListeners.add(tellVisitor);
  const stopHearingInvalidate = onInvalidate(tellOutdated);
  return () => {
    disconnect();
    setListeners("removeEventListener");
    writeListeners.delete(tellOutdated);
    sessionListeners.delete(tellVisitor);
    stopHearingInvalidate();
  };
}
