const DELAY_MS = 100;

/** Collects changes into few writes. */
export interface BatchedWrites {
  /** Asks for a write soon. Later calls do not put it off. */
  schedule(): void;
  stop(): void;
}

/** Calls `write` shortly after it is asked for, and whenever the page hides. `isClosing` says that no time is left. */
export function batchWrites(write: (isClosing: boolean) => void): BatchedWrites {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isClosing = false;
  const flush = (): void => {
    clearTimeout(timer);
    timer = undefined;
    write(isClosing);
  };
  const onPageEvent = ({ type }: Event): void => {
    if (type !== "visibilitychange") isClosing = type === "pagehide";
    if (isClosing || document.hidden) flush();
  };
  const setListeners = (method: "addEventListener" | "removeEventListener"): void => {
    window[method]("pagehide", onPageEvent);
    window[method]("pageshow", onPageEvent);
    document[method]("visibilitychange", onPageEvent);
  };
  setListeners("addEventListener");
  return {
    schedule() {
      // The app may write in a `pagehide` listener of its own, and a hidden tab's timers may never fire.
      if (isClosing || document.hidden) queueMicrotask(() => timer && flush());
      timer ??= setTimeout(flush, DELAY_MS);
      // A test's process does not wait for it.
      timer.unref?.();
    },
    stop() {
      clearTimeout(timer);
      setListeners("removeEventListener");
    },
  };
}
