import { local, nodeOf, type Node, type Tree } from "./node.ts";
import { copy, isPlain, replaceObjects, shallowEqual, type Container } from "./plain.ts";
import { createNode } from "./proxy.ts";

/** Walks over data recurse this far, and then go on from a queue, so no depth of data overflows the stack. */
export const MAX_DEPTH = 200;

let arrivals = 0;

/**
 * Turns a value that enters a tree into what the tree stores: a pub over a copy of plain data, and anything else as
 * it is. `depth` levels are taken in now, and the rest when they are first needed.
 */
export function adopt(value: unknown, tree: Tree, depth = MAX_DEPTH, arrival = ++arrivals): unknown {
  // A pub that crosses between shared and private state is copied, or one visitor's data would reach the next.
  const own = nodeOf(value);
  if (own?.tree.shared === tree.shared) return own.pub;
  if (!isPlain(value)) return value;
  const { known } = local(tree);
  let earlier = known.get(value);
  earlier &&= local(earlier);
  if (earlier?.arrival === arrival) return earlier.pub;

  const node = createNode(copy(value), tree, arrival);
  known.set(value, node);
  if (depth) open(node, depth - 1);
  if (Object.isFrozen(value)) {
    // Each use of a snapshot is a fresh start, which has that snapshot as its own until it changes.
    node.snap = value as Container;
  } else if (earlier && shallowEqual(earlier.data, node.data)) {
    // The same object again is the same pub, unless either has changed: what is assigned is what is read back.
    earlier.arrival = arrival;
    known.set(value, earlier.id);
    return earlier.pub;
  }
  return node.pub;
}

/** Makes sure that the containers directly inside a node are pubs, and gives its data. */
export function open(node: Node, depth = 0): Container {
  if (!node.open) {
    node.open = true;
    replaceObjects(node.data, (child) => adopt(child, node.tree, depth, node.arrival));
  }
  return node.data;
}
