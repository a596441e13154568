import { useEffect, useReducer } from "react";

/** What each tab gets. */
export interface TabProps {
  /** Whether any of these texts passes the filter. */
  fits: (...texts: readonly string[]) => boolean;
}

/** Renders again when `subscribe` tells of a change, at most once a frame, and every second, since ages move. */
export function useLive(subscribe: (listener: () => void) => () => void): void {
  const [, render] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    let frame = 0;
    const renderSoon = (): void => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(render);
    };
    const stop = subscribe(renderSoon);
    const clock = setInterval(renderSoon, 1000);
    renderSoon();
    return () => {
      stop();
      clearInterval(clock);
      cancelAnimationFrame(frame);
    };
  }, [subscribe]);
}

/** A span of time, such as "3 min ago". */
export function ago(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  if (seconds < 60) return `${seconds} s ago`;
  return seconds < 3600 ? `${Math.floor(seconds / 60)} min ago` : `${Math.floor(seconds / 3600)} h ago`;
}
