import { useInsertionEffect, useMemo, useSyncExternalStore } from "react";
import { asRendered, retireStandIns } from "./hydration.ts";
import { expectNode, versionOf } from "./node.ts";
import { subscribe } from "./notify.ts";
import { stabilize } from "./select.ts";
import { settle, snapshot } from "./snapshot.ts";
import type { Snapshot } from "./types.ts";

/**
 * Keeps a component in step with what `read` makes of a pub. While React hydrates, `read` is given the value that
 * the pub was created with, so state that is filled in before hydration needs a `useSyncExternalStore` of its own.
 */
export function useReading<T>(pub: object, read: (source: object, previous?: T) => T): T {
  const [listen, reading] = useMemo(() => {
    let last: [source: object, read: unknown, version: number, value: T] | undefined;
    return [
      (onChange: () => void) => subscribe(pub, onChange),
      (source: object, current: typeof read): T => {
        const node = expectNode(source);
        settle(node);
        const version = versionOf(node);
        if (last?.[0] !== source || last[1] !== current || last[2] !== version) {
          last = [source, current, version, current(source, last?.[3])];
        }
        return last[3];
      },
    ] as const;
  }, [pub]);
  // No effect of the app runs earlier.
  useInsertionEffect(retireStandIns, []);
  return useSyncExternalStore(
    listen,
    () => reading(pub, read),
    () => reading(asRendered(pub), read),
  );
}

// A new array for each version, which is what makes React render.
const boxed = (source: object): [object] => [source];

/** Returns that very pub, and renders the component again after any change at or below it. */
export function usePub<T extends object>(pub: T): T;
/** Returns what `selector` picks, objects as snapshots, and renders the component again only when that changes. */
export function usePub<T extends object, Selected>(pub: T, selector: (state: T) => Selected): Snapshot<Selected>;
export function usePub(pub: object, selector?: (state: object) => unknown): unknown {
  const select = (source: object, previous: unknown): unknown => stabilize(selector!(source), previous);
  const value = useReading(pub, selector ? select : boxed);
  return selector ? value : (value as [object])[0];
}

/** Returns the pub's snapshot, and renders the component again when that changes. */
export function useSnapshot<T extends object>(pub: T): Snapshot<T> {
  return useReading<object>(pub, snapshot) as Snapshot<T>;
}
