import { childNode, local, type Node, type Tree } from "../node.ts";
import { isPlain, replaceObjects, shallowEqual, type Container } from "../plain.ts";
import { checksGetters, warnOfLostGetters } from "./getter-warnings.ts";
import { toData } from "./getters.ts";

/** How deep a walk over data may recurse, so that no depth of data overflows the stack. */
export const MAX_DEPTH = 200;

let lastArrival = 0;

/**
 * The node for a value that enters a tree: a pub's own, a new one over a copy of plain data, or none. What lies
 * deeper is adopted when the node is opened. All the parts of one assigned value have the same `arrival`.
 */
export function adopt(value: unknown, tree: Tree, arrival = ++lastArrival, depth = MAX_DEPTH): Node | undefined {
  const own = childNode(value, tree);
  // A pub that crosses between shared and private state is copied, or one visitor's data would reach the next.
  if (own?.tree.shared === tree.shared) return own;
  if (!isPlain(value)) return;

  const { known } = local(tree);
  let earlier = known.get(value);
  earlier &&= local(earlier);
  if (earlier?.arrival === arrival) return earlier;

  if (checksGetters && process.env.NODE_ENV !== "production") warnOfLostGetters(value);
  const node = local(new tree.Node(toData(value), tree, arrival));
  known.set(value, node.id);
  if (Object.isFrozen(value)) {
    // Each use of a snapshot is a fresh start, which has that snapshot as its own until it changes.
    node.snapshot = value as Container;
  } else if (earlier && depth) {
    // The same object again is the same pub, unless either has changed: what is assigned is what is read back.
    if (earlier.open) forEachChild(node, undefined, depth - 1);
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
  if (!node.open) forEachChild(node);
  return node.data;
}

/** Opens a node, and calls `onChild` with the node of each pub that is directly inside it. */
export function forEachChild(node: Node, onChild?: (child: Node, parent: Node) => void, depth?: number): void {
  node.open = true;
  replaceObjects(node.data, (value) => {
    const child = adopt(value, node.tree, node.arrival, depth);
    if (child) onChild?.(child, node);
    return child?.pub ?? value;
  });
}
