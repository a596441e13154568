import { currentFetch, isStale, now } from "./entry.ts";
import { abortUnwanted, startFetch } from "./fetch.ts";
import type { Entry } from "./model.ts";
import { awaitingHydration, scheduleRemoval } from "./remove.ts";
import { startTimer } from "./timer.ts";

const MAX_CHECK_DELAY = 30_000;

const inUse = /* @__PURE__ */ new Set<Entry>();

/** Told of every entry that goes into or out of use. */
export const usageListeners = /* @__PURE__ */ new Set<(entry: Entry) => void>();

function poll(entry: Entry, time: number): void {
  if (!entry.view || entry.fetches.length || globalThis.document?.hidden) return;
  if (now() < time) schedulePoll(entry);
  else startFetch(entry);
}

/** An answer that had updaters replayed on it is checked by another: at once, then ever later while they keep coming. */
function delayBeforeCheck({ replays }: Entry): number {
  return replays ? Math.min((2 ** (replays - 1) - 1) * 1000, MAX_CHECK_DELAY) : Infinity;
}

function schedulePoll(entry: Entry): void {
  clearTimeout(entry.pollTimer);
  if (entry.fetches.length || entry.cache.scope) return;
  const { pollInterval } = entry.definition.settings;
  const interval = typeof pollInterval === "function" ? pollInterval(entry.data, entry.failure?.error) : pollInterval;
  const time = entry.usedAt + Math.min(interval || Infinity, delayBeforeCheck(entry));
  if (time < Infinity) entry.pollTimer = startTimer(time, () => poll(entry, time));
}

function refreshOnReturn(option: "refreshOnFocus" | "refreshOnReconnect"): void {
  for (const entry of inUse) {
    const { settings, kind } = entry.definition;
    if (kind === "mutation" || !entry.view || currentFetch(entry)) continue;
    if (settings[option] && isStale(entry)) startFetch(entry);
    // A poll that fell due in a hidden tab runs now.
    else schedulePoll(entry);
  }
}

function onOnline(): void {
  refreshOnReturn("refreshOnReconnect");
}

// The window's `focus` would also fire when a file picker or an alert closes.
function onVisibilityChange(): void {
  if (!document.hidden) refreshOnReturn("refreshOnFocus");
}

function setListeners(method: "addEventListener" | "removeEventListener"): void {
  globalThis[method]?.("online", onOnline);
  globalThis.document?.[method]("visibilitychange", onVisibilityChange);
}

function startUsing(entry: Entry): void {
  if (!inUse.size) setListeners("addEventListener");
  inUse.add(entry);
  awaitingHydration.delete(entry);
  entry.observers = new Set([() => schedulePoll(entry)]);
  entry.usedAt = entry.updatedAt ?? now();
  schedulePoll(entry);
  for (const listener of usageListeners) listener(entry);
}

function stopUsing(entry: Entry): void {
  inUse.delete(entry);
  if (!inUse.size) setListeners("removeEventListener");
  clearTimeout(entry.pollTimer);
  entry.observers = undefined;
  entry.usedAt = now();
  scheduleRemoval(entry);
  abortUnwanted(entry);
  for (const listener of usageListeners) listener(entry);
}

/** Puts an entry in use until the returned function is called. `observer` hears of its changes. */
export function observe(entry: Entry, observer: () => void): () => void {
  if (!entry.observers) startUsing(entry);
  entry.observers!.add(observer);
  return () => {
    // The first observer only schedules polls.
    if (entry.observers?.delete(observer) && entry.observers.size === 1) stopUsing(entry);
  };
}
