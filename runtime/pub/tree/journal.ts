// What `resetPubs` needs to undo writes. Only development builds call into this file.
import { expectNode, type Node, type Tree } from "../node.ts";
import { copy, type Container } from "../plain.ts";
import { open } from "./adopt.ts";

const resettable = /* @__PURE__ */ new WeakSet<Tree>();

/** What each node held before its first write. Missing until `recordPubs` is called. */
export let journal: Map<Node, Container> | undefined;

/** Puts a new pub among those that `resetPubs` restores. */
export function makeResettable(pub: object): void {
  resettable.add(expectNode(pub).tree);
}

/** Notes what a node holds, since it may be about to change. */
export function addToJournal(node: Node): void {
  if (journal && node === node.id && resettable.has(node.tree) && !journal.has(node)) {
    journal.set(node, copy(open(node)));
  }
}

/** Starts to keep what `resetPubs` needs. Call it before the first write, such as when a test helper is imported. */
export function recordPubs(): void {
  journal ??= new Map();
}
