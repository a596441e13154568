import { MAX_DEPTH, open } from "./adopt.ts";
import { hold } from "./links.ts";
import { expectNode, local, nodeOf, versionOf, type Node } from "./node.ts";
import { copy, isCollection, replaceObjects, shallowEqual, type Container } from "./plain.ts";
import { journal, remember } from "./reset.ts";
import type { Snapshot } from "./types.ts";

/** The value of a pub as plain, frozen data. Unchanged parts keep their identity from one snapshot to the next. */
export function snapshot<T extends object>(pub: T): Snapshot<T> {
  const node = expectNode(pub);
  settle(node);
  return take(node) as Snapshot<T>;
}

/**
 * Ends the lazy start of a node's tree. Reading alone opens only what is read, but a write must reach every place
 * where its object sits, so all of them have to be known before the first one.
 */
export function settle(node: Node): void {
  // In Node, reading the environment costs more than a write.
  if (journal && process.env.NODE_ENV !== "production") remember(node);
  const root = local(node.tree.root!);
  if (root.held) return;
  hold(root);
  if (root === root.id && typeof document !== "undefined") take(root, true);
}

function take(start: Node, isFirst?: boolean): Container {
  const tooDeep: Container[] = [];
  const visit = (node: Node, depth: number): Container => {
    const earlier = node.snap;
    if (earlier && node.checked === versionOf(node)) return earlier;
    // It is stored before it is filled, so that a cycle finds it.
    let snap = (node.snap = copy(open(node)));
    node.checked = versionOf(node);
    if (depth) {
      fill(snap, depth - 1);
      if (earlier && shallowEqual(earlier, snap)) snap = node.snap = earlier;
    } else tooDeep.push(snap);
    if (isFirst && node.tree === start.tree) node.first = snap;
    return snap;
  };
  const fill = (snap: Container, depth: number): void => {
    replaceObjects(snap, (value) => {
      const child = nodeOf(value);
      return child ? visit(child, depth) : value;
    });
    // Freezing does not stop these methods.
    if (isCollection(snap)) {
      for (const name of ["set", "add", "delete", "clear"]) Object.defineProperty(snap, name, { value: refuse });
    }
    Object.freeze(snap);
  };
  const result = visit(local(start.id), MAX_DEPTH);
  for (const snap of tooDeep) fill(snap, MAX_DEPTH);
  return result;
}

function refuse(): never {
  throw new TypeError("A snapshot is read-only: write to the pub.");
}
