import type { LoaderFunction } from "react-router";
import { currentNotes, watchCredentials } from "./credentials.ts";
import type { ResponseNotes } from "./response-notes.ts";

/** A loader whose result, and whose reads of credentials, go into the request's notes. It adds no wait. */
export function watchLoader(loader: LoaderFunction): LoaderFunction {
  return (...args) => {
    // React Router may have made the loader a request of its own.
    watchCredentials(args[0].request);
    const result = loader(...args);
    const notes = currentNotes();
    const keep = (value: unknown): unknown => notes?.loaderResults.push(value);
    // React Router awaits the same promise, and handles its failure.
    if (result instanceof Promise) result.then(keep, () => {});
    else keep(result);
    return result;
  };
}

function childrenOf(value: object): Iterable<unknown> {
  if (value instanceof Map || value instanceof Set) return value.values();
  return value instanceof Response || ArrayBuffer.isView(value) ? [] : Object.values(value);
}

/** Whether a promise stands within `maxDepth` levels of a loader's result, so that the response is streamed. */
export function hasDeferredData({ loaderResults }: ResponseNotes, maxDepth: number): boolean {
  const seen = new Set<object>();
  let level = loaderResults;
  for (let depth = 0; depth < maxDepth && level.length; depth++) {
    const below: unknown[] = [];
    for (const value of level) {
      if (typeof value !== "object" || !value || seen.has(value)) continue;
      seen.add(value);
      for (const child of childrenOf(value)) {
        if (child instanceof Promise) return true;
        if (typeof child === "object") below.push(child);
      }
    }
    level = below;
  }
  return false;
}
