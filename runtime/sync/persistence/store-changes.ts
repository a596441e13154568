// Tells the pubs of other tabs that a record has changed. No value travels this way: they read the store.

/** One pub's line to its like in other tabs. */
export interface StoreChanges {
  /** Says that this tab has written. */
  announce(): void;
  stop(): void;
}

/**
 * Calls `onChange` when one of a pub's records may have been changed from outside. The browser reports that for its
 * own stores, and for any other, tabs tell each other.
 */
export function followStore(name: string, isBrowserStore: boolean, onChange: () => void): StoreChanges {
  const onStorage = ({ key }: StorageEvent): void => {
    // The key is null after `clear()`.
    if (key === null || key.split(":")[3] === encodeURIComponent(name)) onChange();
  };
  // A page in the back/forward cache has heard nothing.
  const onPageShow = ({ persisted }: PageTransitionEvent): unknown => persisted && onChange();
  const hasChannel = !isBrowserStore && typeof BroadcastChannel !== "undefined";
  const channel = hasChannel ? new BroadcastChannel(`react-layers:pub:${name}`) : undefined;
  channel?.addEventListener("message", onChange);
  // A test's process does not wait for it.
  (channel as { unref?: () => void } | undefined)?.unref?.();
  addEventListener("storage", onStorage);
  addEventListener("pageshow", onPageShow);
  let isStopped = false;
  return {
    announce: () => void (isStopped || channel?.postMessage(null)),
    stop() {
      isStopped = true;
      channel?.close();
      removeEventListener("storage", onStorage);
      removeEventListener("pageshow", onPageShow);
    },
  };
}
