const SIGNALS = ["SIGTERM", "SIGINT"] as const;

/**
 * Calls `listener` when the process is told to end, and leaves the outcome as it would have been. A server that closes
 * gracefully waits for every response, and a stream has no end of its own. Returns a function that stops this.
 */
export function onShutdown(listener: () => void): () => void {
  // There, listening to a signal needs a permission or does nothing, and no server is known to wait.
  if ("Deno" in globalThis || typeof globalThis.process?.prependListener !== "function") return () => {};
  const stop = (): void => SIGNALS.forEach((signal) => process.off(signal, hear));
  function hear(signal: NodeJS.Signals): void {
    stop();
    listener();
    // Our listener has taken the place of the default, which is to end at once.
    if (!process.listenerCount(signal)) process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.prependListener(signal, hear);
  return stop;
}
