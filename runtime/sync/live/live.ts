// The browser's end of live pages. A hidden tab watches nothing: when it shows again, its stamps tell what it missed.
import type { DataRouter } from "react-router";
import { onEntryChange, onEntryUse } from "../../query/router-port.ts";
import { visitorNumber } from "../../routing/access/visitor.ts";
import { mutationStartListeners } from "../../routing/pages/writes.ts";
import type { Watch } from "./format.ts";
import { liveEntries, type LiveEntry, watchesOf } from "./live-entries.ts";
import { createRefresher } from "./refresher.ts";
import { joinTabGroup } from "./tab-group.ts";

// The components of a page mount in several steps, and one stream should serve them all.
const GATHER_MS = 20;

function isSubmitting({ state }: DataRouter): boolean {
  return [state.navigation, ...state.fetchers.values()].some(({ formMethod = "GET" }) => formMethod !== "GET");
}

function watchWhileVisible(router: DataRouter, liveRoutes: readonly string[]): () => void {
  // By visitor and entry, so that the guards decide anew for another visitor.
  let watched = new Map<string, { entry: LiveEntry; serial: number }>();
  let entriesByWatch = new Map<string, LiveEntry>();
  let serials = 0;
  let mutations = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isStopped = false;

  const isWriting = (): boolean => mutations > 0 || isSubmitting(router);
  const keyFor = ({ key }: LiveEntry): string => `${visitorNumber()} ${key}`;
  const refresher = createRefresher({
    isWriting: () => isWriting() || group.isAnotherWriting(),
    isWatched: (entry) => !isStopped && watched.has(keyFor(entry)),
  });
  const group = joinTabGroup((notices) => {
    for (const [id, ...changedAt] of notices) {
      if (entriesByWatch.has(id)) refresher.note(entriesByWatch.get(id)!, changedAt);
    }
  });

  function update(): void {
    clearTimeout(timer);
    timer = undefined;
    if (isStopped) return;
    const before = watched;
    const watches = new Map<string, Watch>();
    watched = new Map();
    entriesByWatch = new Map();
    for (const entry of liveEntries(router, liveRoutes)) {
      const serial = before.get(keyFor(entry))?.serial ?? serials++;
      watched.set(keyFor(entry), { entry, serial });
      watchesOf(entry).forEach((watch, index) => {
        const id = `${group.id} ${serial} ${index}`;
        watches.set(id, watch);
        entriesByWatch.set(id, entry);
      });
    }
    group.update({ watches, isWriting: isWriting() });
  }

  const updateSoon = (): void => void (timer ??= setTimeout(update, GATHER_MS));

  // The other tabs must hear of a write before the server tells them of its changes.
  function followMutation(ended: Promise<unknown>): void {
    mutations++;
    update();
    void Promise.allSettled([ended]).then(() => {
      mutations--;
      updateSoon();
    });
  }

  mutationStartListeners.add(followMutation);
  const followRouter = (): void => (isSubmitting(router) ? update() : updateSoon());
  const stops = [onEntryUse(updateSoon), onEntryChange(updateSoon), router.subscribe(followRouter)];
  updateSoon();
  return () => {
    isStopped = true;
    mutationStartListeners.delete(followMutation);
    for (const stop of stops) stop();
    refresher.clear();
    group.leave();
  };
}

/** The extension of an app with live routes. It takes their ids. */
export function liveRoutes(ids: readonly string[]): (router: DataRouter) => () => void {
  return (router) => {
    // A page that is being captured for crawlers is finished only when its requests are.
    if ("__layersCapture" in globalThis) return () => {};
    let stopWatching: (() => void) | undefined;
    const setWatching = (isWanted: boolean): void => {
      if (!isWanted) stopWatching?.();
      stopWatching = isWanted ? (stopWatching ?? watchWhileVisible(router, ids)) : undefined;
    };
    const listening = new AbortController();
    const followVisibility = (): void => setWatching(!document.hidden);
    document.addEventListener("visibilitychange", followVisibility, { signal: listening.signal });
    addEventListener("pageshow", followVisibility, { signal: listening.signal });
    addEventListener("pagehide", () => setWatching(false), { signal: listening.signal });
    followVisibility();
    return () => {
      listening.abort();
      setWatching(false);
    };
  };
}
