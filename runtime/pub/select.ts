import { childNode, expectNode, local, type Tree } from "./node.ts";
import { subscribe } from "./notify.ts";
import { copy, isPlain, replaceObjects, shallowEqual, type Fields } from "./plain.ts";
import { snapshot } from "./snapshot.ts";
import type { Snapshot } from "./types.ts";

/**
 * What a selector returned, with snapshots in place of pubs. An array or object that the selector built gives way
 * to the previous one if they are equal.
 */
export function stabilize(selected: unknown, tree: Tree, previous?: unknown): unknown {
  if (childNode(selected, tree)) return snapshot(selected as object);
  if (!isPlain(selected) || Object.isFrozen(selected)) return selected;
  const result = copy(selected);
  replaceObjects(result, (value, key) => {
    const previousPart =
      previous instanceof Map ? previous.get(key) : (previous as Fields | undefined)?.[key as string];
    return stabilize(value, tree, previousPart);
  });
  return isPlain(previous) && shallowEqual(result, previous) ? previous : result;
}

/** Calls `listener` whenever what `selector` picks from the pub changes. Objects arrive as snapshots. */
export function watch<T extends object, Selected>(
  pub: T,
  selector: (state: T) => Selected,
  listener: (value: Snapshot<Selected>, previous: Snapshot<Selected>) => void,
): () => void {
  const { tree } = expectNode(pub);
  const seen = { tree, value: stabilize(selector(pub), tree) };
  return subscribe(pub, () => {
    // A watcher at module level serves all requests, and each has its own previous value.
    const own = local(seen);
    const previous = own.value;
    own.value = stabilize(selector(pub), tree, previous);
    if (!Object.is(own.value, previous)) listener(own.value as Snapshot<Selected>, previous as Snapshot<Selected>);
  });
}
