import { open } from "./adopt.ts";
import { local, nodeOf, time, type Node } from "./node.ts";
import { values } from "./plain.ts";

// A write travels up through links from children to parents. Only parents that a root or a listener needs are
// linked, so that an item which lives on does not keep alive every array that it was ever in.

function link(child: Node, parent: Node): void {
  if (child.parent) (child.others ??= new Map()).set(parent.id, (child.others.get(parent.id) ?? 0) + 1);
  else child.parent = parent.id;
}

function unlink(child: Node, parent: Node): void {
  const count = child.others?.get(parent.id);
  if (!count) {
    if (child.parent === parent.id) child.parent = undefined;
  } else if (count > 1) child.others!.set(parent.id, count - 1);
  else child.others!.delete(parent.id);
}

function relink(parent: Node, items: unknown[], change: typeof link, children: Node[]): Node[] {
  for (const item of items) {
    const child = nodeOf(item);
    if (child) {
      change(child, parent);
      children.push(child);
    }
  }
  return children;
}

/** Links everything below these nodes up to them. */
export function hold(nodes: Node[]): void {
  for (const node of nodes) {
    if (node.held) continue;
    node.held = true;
    node.version = time;
    relink(node, values(open(node)), link, nodes);
  }
}

/** Unlinks each of these nodes that nothing needs any more, and what only it needed. */
export function release(nodes: Node[]): void {
  for (const node of nodes) {
    if (node.held && !isNeeded(node)) {
      node.held = false;
      relink(node, values(node.data), unlink, nodes);
    }
  }
}

// Counting parents would not do: a dropped cycle still has some.
function isNeeded(start: Node): boolean {
  const above = new Set([start.id]);
  for (const id of above) {
    const node = local(id);
    if (id === id.tree.root || node.listeners?.size) return true;
    if (node.parent) above.add(node.parent);
    node.others?.forEach((_, parent) => above.add(parent));
  }
  return false;
}

/** Moves the links after a write has put some values into a node and taken others out. */
export function exchange(node: Node, added: unknown[], removed: unknown[]): void {
  if (node.held) {
    hold(relink(node, added, link, []));
    release(relink(node, removed, unlink, []));
  }
}
