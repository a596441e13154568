import { childNode, local, nodeOf, time, type Node } from "../node.ts";
import { forEachChild } from "./adopt.ts";

// A write travels up through links from children to parents. Only parents that a root or a listener needs are
// linked, so that an item which lives on does not keep alive every array that it was ever in.

/** Makes a write at or below `child` travel on to `parent`. Gives the child. */
export function addLink(child: Node, { id: parent }: Node): Node {
  if (child.parent) (child.others ??= new Map()).set(parent, (child.others.get(parent) ?? 0) + 1);
  else child.parent = parent;
  return child;
}

function removeLink(child: Node, { id: parent }: Node): Node {
  const count = child.others?.get(parent);
  if (!count) {
    if (child.parent === parent) child.parent = undefined;
  } else if (count > 1) child.others!.set(parent, count - 1);
  else child.others!.delete(parent);
  return child;
}

/** Wraps everything below a node, and links it up to the node. */
export function linkBelow(start: Node): void {
  const due = [start];
  // Every value that enters a pub comes through here, so one closure serves the whole walk.
  const linkChild = (child: Node, parent: Node): unknown => due.push(addLink(child, parent));
  for (const node of due) {
    if (node.linked) continue;
    node.linked = true;
    node.version = time;
    forEachChild(node, linkChild);
  }
}

/** Unlinks each of these nodes that nothing needs any more, and what only it needed. */
export function unlinkUnneeded(nodes: Node[]): void {
  // In a set, a child that many dropped parents share is checked once.
  const due = new Set(nodes);
  for (const start of due) {
    due.delete(start);
    for (const node of unneededAbove(start)) {
      if (node.linked) forEachChild(node, (child) => due.add(removeLink(child, node)));
      node.linked = false;
    }
  }
}

/** A node and all above it, unless a root or a listener is among them. Counting parents would miss dropped cycles. */
function unneededAbove(start: Node): Iterable<Node> {
  const above = new Set([start]);
  for (const node of above) {
    if (node.id === node.tree.root || node.listeners?.size) return [];
    if (node.parent) above.add(local(node.parent));
    node.others?.forEach((_, parent) => above.add(local(parent)));
  }
  return above;
}

/** Moves the links after a write has put some values into a node and taken others out. */
export function updateLinks(node: Node, added: unknown[], removed: unknown[]): void {
  if (!node.linked) return;
  const orphans: Node[] = [];
  for (const value of removed) {
    // Not `childNode`: a pub may have been linked here before `ref` marked it.
    const child = nodeOf(value);
    if (child) orphans.push(removeLink(child, node));
  }
  for (const value of added) {
    const child = childNode(value, node.tree);
    if (child) linkBelow(addLink(child, node));
  }
  if (orphans.length) unlinkUnneeded(orphans);
}
