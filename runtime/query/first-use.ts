// Apart from the cache, so that code which only waits for it does not bring it into the bundle.
const waiting = /* @__PURE__ */ new Set<() => void>();
let isInUse = false;

/** A cache has been made outside a request. */
export function noteQueriesInUse(): void {
  isInUse = true;
  for (const listener of waiting) listener();
  waiting.clear();
}

/** Calls `listener` once the app has used a query outside a request. Returns a function that cancels it. */
export function whenQueriesInUse(listener: () => void): () => void {
  if (isInUse) listener();
  else waiting.add(listener);
  return () => void waiting.delete(listener);
}
