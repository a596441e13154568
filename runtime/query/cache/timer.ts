import { now } from "./entry.ts";

/** A timer with a longer delay overflows and fires at once. */
export const MAX_DELAY = 2e9;

/** Calls `onTimer` at a time of the monotonic clock, or before it if that is weeks away. It keeps no process alive. */
export function startTimer(time: number, onTimer: () => void): ReturnType<typeof setTimeout> {
  const timer = setTimeout(onTimer, Math.min(Math.max(Math.ceil(time - now()), 0), MAX_DELAY));
  timer.unref?.();
  return timer;
}
