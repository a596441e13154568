// For test helpers. Only development builds call into this file.
import { open } from "./adopt.ts";
import { expectNode, type Node, type Tree } from "./node.ts";
import { batch } from "./notify.ts";
import { copy, shallowEqual, type Container, type Fields } from "./plain.ts";

const resettable = /* @__PURE__ */ new WeakSet<Tree>();

/** What each node held before its first write. Missing until `recordPubs` is called. */
export let journal: Map<Node, Container> | undefined;

/** Puts a new pub among those that `resetPubs` restores. */
export function makeResettable(pub: object): void {
  resettable.add(expectNode(pub).tree);
}

/** Notes what a node holds, since it may be about to change. */
export function remember(node: Node): void {
  if (journal && node === node.id && resettable.has(node.tree) && !journal.has(node)) {
    journal.set(node, copy(open(node)));
  }
}

/** Starts to keep what `resetPubs` needs. Call it before the first write, such as when a test helper is imported. */
export function recordPubs(): void {
  journal ??= new Map();
}

function restore(pub: Container, saved: Container): void {
  if (pub instanceof Map) {
    pub.clear();
    (saved as typeof pub).forEach((value, key) => pub.set(key, value));
  } else if (pub instanceof Set) {
    pub.clear();
    (saved as typeof pub).forEach((value) => pub.add(value));
  } else {
    if (Array.isArray(pub)) pub.length = (saved as unknown[]).length;
    // Deleting all keys brings their order back too.
    for (const key of Object.keys(pub)) delete (pub as Fields)[key];
    Object.assign(pub, saved);
  }
}

/** Undoes every write since `recordPubs`. Nested pubs keep their identity, and listeners stay and are told. */
export function resetPubs(): void {
  recordPubs();
  batch(() => {
    for (const [node, saved] of journal!) if (!shallowEqual(node.data, saved)) restore(node.pub as Container, saved);
    journal!.clear();
  });
}
