import { local, nodeOf, type Node, type Tree } from "./node.ts";
import { copy, isPlain, replaceObjects, shallowEqual, type Container } from "./plain.ts";
import { Handler } from "./proxy.ts";

/** Walks over data recurse this far, and then go on from a queue, so no depth of data overflows the stack. */
export const MAX_DEPTH = 200;

let arrivals = 0;

/**
 * The node for a value that enters a tree: a pub's own, a new one over a copy of plain data, or none. What lies
 * deeper is taken in when the node is opened.
 */
export function adopt(value: unknown, tree: Tree, arrival = ++arrivals, depth = MAX_DEPTH): Node | undefined {
  const own = nodeOf(value);
  // A pub that crosses between shared and private state is copied, or one visitor's data would reach the next.
  if (own?.tree.shared === tree.shared) return own;
  if (!isPlain(value)) return;
  const { known } = local(tree);
  let earlier = known.get(value);
  earlier &&= local(earlier);
  if (earlier?.arrival === arrival) return earlier;

  const node = local(new Handler(copy(value), tree, arrival));
  known.set(value, node.id);
  if (Object.isFrozen(value)) {
    // Each use of a snapshot is a fresh start, which has that snapshot as its own until it changes.
    node.snap = value as Container;
  } else if (earlier && depth) {
    // The same object again is the same pub, unless either has changed: what is assigned is what is read back.
    if (earlier.open) visitChildren(node, undefined, depth - 1);
    if (shallowEqual(earlier.data, node.data)) {
      earlier.arrival = arrival;
      known.set(value, earlier.id);
      return earlier;
    }
  }
  return node;
}

/** What a tree stores for a value: a pub for plain data, and anything else as it is. */
export function wrap(value: unknown, tree: Tree): unknown {
  return adopt(value, tree)?.pub ?? value;
}

/** Makes sure that the containers directly inside a node are pubs, and gives the data. */
export function open(node: Node): Container {
  if (!node.open) visitChildren(node);
  return node.data;
}

/** Opens a node, and shows `visit` the node of each pub that is directly inside it. */
export function visitChildren(node: Node, visit?: (child: Node) => void, depth?: number): void {
  node.open = true;
  replaceObjects(node.data, (value) => {
    const child = adopt(value, node.tree, node.arrival, depth);
    if (child) visit?.(child);
    return child?.pub ?? value;
  });
}
