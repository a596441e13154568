import { useInsertionEffect, useMemo, useSyncExternalStore } from "react";
import { asRendered, redirectHydrationCopies } from "./hydration.ts";
import { expectNode, versionOf } from "./node.ts";
import { subscribe } from "./notify.ts";
import { stabilize } from "./select.ts";
import { snapshot } from "./snapshot.ts";
import { linkTree } from "./tree/lazy-start.ts";
import type { Snapshot } from "./types.ts";

type Read<T> = (source: object, previous?: T) => T;

/** A function that runs `read` only if the pub, its version or `read` itself differs from the last call. */
function createReadCache<T>(): (source: object, read: Read<T>) => T {
  let lastSource: object, lastRead: Read<T>, lastVersion: number, value: T;
  return (source, read) => {
    const node = expectNode(source);
    linkTree(node);
    const version = versionOf(node);
    if (source !== lastSource || read !== lastRead || version !== lastVersion) {
      value = read(source, value);
      lastSource = source;
      lastRead = read;
      lastVersion = version;
    }
    return value;
  };
}

/**
 * Keeps a component in step with what `read` makes of a pub. While React hydrates, `read` is given the value that
 * the pub was created with, so state that is filled in before hydration needs a `useSyncExternalStore` of its own.
 */
export function useReading<T>(pub: object, read: Read<T>): T {
  const listen = useMemo(() => (onChange: () => void) => subscribe(pub, onChange), [pub]);
  const readCached = useMemo(createReadCache<T>, [pub]);
  // This runs before any effect of the app, which may write through a hydration copy.
  useInsertionEffect(redirectHydrationCopies, []);
  return useSyncExternalStore(
    listen,
    () => readCached(pub, read),
    () => readCached(asRendered(pub), read),
  );
}

// A new array for each version, which is what makes React render.
const boxed = (source: object): [object] => [source];

/** Returns that very pub, and renders the component again after any change at or below it. */
export function usePub<T extends object>(pub: T): T;
/** Returns what `selector` picks, objects as snapshots, and renders the component again only when that changes. */
export function usePub<T extends object, Selected>(pub: T, selector: (state: T) => Selected): Snapshot<Selected>;
export function usePub(pub: object, selector?: (state: object) => unknown): unknown {
  const select = (source: object, previous: unknown): unknown =>
    stabilize(selector!(source), expectNode(source).tree, previous);
  const value = useReading(pub, selector ? select : boxed);
  return selector ? value : (value as [object])[0];
}

/** Returns the pub's snapshot, and renders the component again when that changes. */
export function useSnapshot<T extends object>(pub: T): Snapshot<T> {
  return useReading<object>(pub, snapshot) as Snapshot<T>;
}
