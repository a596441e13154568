import { adopt, visitChildren } from "./adopt.ts";
import { local, nodeOf, time, type Node } from "./node.ts";
import { replaceObjects } from "./plain.ts";

// A write travels up through links from children to parents. Only parents that a root or a listener needs are
// linked, so that an item which lives on does not keep alive every array that it was ever in.

/** Makes a write at or below `child` travel on to a parent. */
export function link(child: Node, { id }: Node): Node {
  if (child.parent) (child.others ??= new Map()).set(id, (child.others.get(id) ?? 0) + 1);
  else child.parent = id;
  return child;
}

function unlink(child: Node, { id }: Node): Node {
  const count = child.others?.get(id);
  if (!count) {
    if (child.parent === id) child.parent = undefined;
  } else if (count > 1) child.others!.set(id, count - 1);
  else child.others!.delete(id);
  return child;
}

/** Links everything below a node up to it. */
export function hold(start: Node): void {
  const due = [start];
  let node: Node | undefined;
  // Every value that enters a pub comes through here, so one function serves the whole walk.
  const takeIn = (value: object): unknown => {
    const child = adopt(value, node!.tree, node!.arrival);
    if (child) due.push(link(child, node!));
    return child?.pub ?? value;
  };
  while ((node = due.pop())) {
    if (!node.held) {
      node.held = node.open = true;
      node.version = time;
      replaceObjects(node.data, takeIn);
    }
  }
}

/** Unlinks each of these nodes that nothing needs any more, and what only it needed. */
export function release(nodes: Node[]): void {
  // As a set, it asks once about a child that many dropped parents share.
  const due = new Set(nodes);
  for (const start of due) {
    due.delete(start);
    for (const node of unneeded(start)) {
      if (node.held) visitChildren(node, (child) => due.add(unlink(child, node)));
      node.held = false;
    }
  }
}

/** A node and all above it, unless a root or a listener is among them. Counting parents would miss dropped cycles. */
function unneeded(start: Node): Iterable<Node> {
  const above = new Set([start]);
  for (const node of above) {
    if (node.id === node.tree.root || node.listeners?.size) return [];
    if (node.parent) above.add(local(node.parent));
    node.others?.forEach((_, parent) => above.add(local(parent)));
  }
  return above;
}

/** Moves the links after a write has put some values into a node and taken others out. */
export function exchange(node: Node, added: unknown[], removed: unknown[]): void {
  if (!node.held) return;
  const orphans: Node[] = [];
  for (const value of removed) {
    const child = nodeOf(value);
    if (child) orphans.push(unlink(child, node));
  }
  for (const value of added) {
    const child = nodeOf(value);
    if (child) hold(link(child, node));
  }
  if (orphans.length) release(orphans);
}
