import { explain } from "../errors.ts";
import { childNode, versionOf, type Node } from "../node.ts";
import { copy, isCollection, replaceObjects, shallowEqual, type Container } from "../plain.ts";
import { MAX_DEPTH, open } from "./adopt.ts";
import { reviveGetters, toData } from "./getters.ts";

/** The snapshot of a node. With `isInitial`, each node of its tree also keeps its part as its initial value. */
export function takeSnapshot(start: Node, isInitial?: boolean): Container {
  /** Nodes that lay too deep for recursion. Their snapshots still hold pubs. */
  const unfinished: Node[] = [];

  const snapshotOf = (node: Node, depth: number): Container => {
    const earlier = node.snapshot;
    if (earlier && node.checked === versionOf(node)) return earlier;
    // It is stored before it is filled, so that a cycle finds it.
    node.snapshot = copy(open(node));
    node.checked = versionOf(node);
    if (depth) {
      finish(node, depth - 1);
      if (earlier && shallowEqual(toData(earlier), toData(node.snapshot))) node.snapshot = earlier;
    } else unfinished.push(node);
    if (isInitial && node.tree === start.tree) node.initial = node.snapshot;
    return node.snapshot;
  };

  const finish = (node: Node, depth: number): void => {
    replaceObjects(node.snapshot!, (value) => {
      const child = childNode(value, node.tree);
      return child ? snapshotOf(child, depth) : value;
    });
    makeReadOnly(node.snapshot!);
  };

  const result = snapshotOf(start, MAX_DEPTH);
  for (const node of unfinished) finish(node, MAX_DEPTH);
  return result;
}

function makeReadOnly(data: Container): void {
  // Freezing does not stop these methods.
  if (isCollection(data)) {
    for (const name of ["set", "add", "delete", "clear"]) Object.defineProperty(data, name, { value: refuseWrite });
  }
  reviveGetters(data);
  Object.freeze(data);
}

function refuseWrite(): never {
  throw new TypeError(explain("A snapshot is read-only"));
}
