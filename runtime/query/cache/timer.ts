import { now } from "./entry.ts";
import type { Entry } from "./model.ts";

/** A timer with a longer delay overflows and fires at once. */
export const MAX_DELAY = 2e9;

/** Stops the entry's one timer. */
export function stopTimer(entry: Entry): void {
  if (entry.timer !== undefined) clearTimeout(entry.timer);
  entry.timer = undefined;
}

function onTimer(entry: Entry, period: number, onDue: (entry: Entry) => void): void {
  entry.timer = undefined;
  if (entry.fetches.length) return;
  // A cache hit only moves `usedAt`, which is cheaper than setting a timer.
  if (now() < entry.usedAt + period) startTimer(entry, period, onDue);
  else onDue(entry);
}

/** Sets the entry's one timer to `period` after `usedAt`. There is none during a fetch, or in a request on a server. */
export function startTimer(entry: Entry, period: number, onDue: (entry: Entry) => void): void {
  stopTimer(entry);
  if (entry.cache.scope || entry.fetches.length || period === Infinity) return;
  const delay = Math.min(Math.max(Math.ceil(entry.usedAt + period - now()), 0), MAX_DELAY);
  entry.timer = setTimeout(onTimer, delay, entry, period, onDue);
  entry.timer.unref?.();
}
