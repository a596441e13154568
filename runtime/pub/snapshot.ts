import { expectNode } from "./node.ts";
import { linkTree } from "./tree/lazy-start.ts";
import { takeSnapshot } from "./tree/snapshots.ts";
import type { Snapshot } from "./types.ts";

/** The value of a pub as plain, frozen data. Unchanged parts keep their identity from one snapshot to the next. */
export function snapshot<T extends object>(pub: T): Snapshot<T> {
  const node = expectNode(pub);
  linkTree(node);
  return takeSnapshot(node) as Snapshot<T>;
}
