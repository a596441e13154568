/** Lets the process end in spite of a timer. Where a timer is a mere number, there is no process to keep alive. */
export function inBackground<Timer>(timer: Timer): Timer {
  (timer as { unref?: () => void }).unref?.();
  return timer;
}

/** Waits for a promise, but only for so long. It gives whether the promise came first, and rejects if that does. */
export async function endsWithin(milliseconds: number, promise: unknown): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, milliseconds, false)));
  try {
    return await Promise.race([Promise.resolve(promise).then(() => true), timeout]);
  } finally {
    clearTimeout(timer);
  }
}

/** Resolves after a while, unless the process has nothing else to do and ends. */
export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => inBackground(setTimeout(resolve, milliseconds)));
}
