import { local, type Node } from "../node.ts";
import { addToJournal, journal } from "./journal.ts";
import { linkBelow } from "./links.ts";
import { takeSnapshot } from "./snapshots.ts";

/**
 * Links the whole tree of a node, once. Reading alone wraps only what is read. But a write must reach every place
 * where its object sits, so all of them have to be known before anything is written or listened to.
 */
export function linkTree(node: Node): void {
  const root = local(node.tree.root!);
  if (root.linked) return;
  linkBelow(root);
  // A browser keeps the initial value, because a Suspense boundary may hydrate after the first write.
  if (root === root.id && typeof document !== "undefined") takeSnapshot(root, true);
}

/** Gets a node ready for a write. */
export function beforeWrite(node: Node): void {
  // The journal is asked first, because in Node reading the environment costs more than a write.
  if (journal && process.env.NODE_ENV !== "production") addToJournal(node);
  linkTree(node);
}
