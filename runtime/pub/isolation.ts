import { open } from "./adopt.ts";
import { keyedPubs } from "./create-pub.ts";
import { expectNode, provideLocal, type Node, type Tree } from "./node.ts";
import { outbox } from "./notify.ts";
import { copy } from "./plain.ts";
import { currentScope, type Scope } from "./scope.ts";
import { snapshot } from "./snapshot.ts";

// A pub is one proxy for all requests, and the state behind it is copied, a node at a time, for each request that
// touches it. Requests never write to the originals, so it does not matter whether a pub was made inside one.

/** Stands in for the current scope while it is set. `null` is no scope. */
let forced: Scope | null | undefined;

function within<T>(scope: Scope | null, run: () => T): T {
  const outer = forced;
  forced = scope;
  try {
    return run();
  } finally {
    forced = outer;
  }
}

/** Trees that were created during a request: by a module that it imported, or for that request alone. */
const latecomers = /* @__PURE__ */ new WeakSet<Tree>();

/** Wraps the original's children before it is copied, so that a nested pub is the same proxy for all requests. */
function prepare(node: Node): void {
  const root = node.tree.root!;
  // With one snapshot of the original, each request has to link and build only the parts that it changed. That would
  // keep a latecomer alive through any older pub inside it, so each request links those for itself.
  if (!latecomers.has(node.tree)) {
    if (!root.snap) within(null, () => snapshot(root.pub));
  } else if (!node.open && node.arrival === root.arrival) within(null, () => open(node));
}

function copyNode(node: Node): Node {
  prepare(node);
  return {
    ...node,
    data: copy(node.data),
    first: undefined,
    others: node.others && new Map(node.others),
    listeners: node.listeners && new Set(node.listeners),
  };
}

function copyTree(tree: Tree): Tree {
  const own = new WeakMap<object, Node>();
  return {
    ...tree,
    known: { get: (value) => own.get(value) ?? tree.known.get(value), set: (value, node) => own.set(value, node) },
  };
}

function copyFor(state: object): object {
  if (state === outbox) return { depth: 0, notices: [] };
  if ("known" in state) return copyTree(state as Tree);
  return "pub" in state ? copyNode(state as Node) : { ...state };
}

function local<T extends object>(state: T): T {
  const tree = ((state as { tree?: Tree }).tree ?? state) as Partial<Tree>;
  if (tree.shared) return state;
  const scope = forced === undefined ? currentScope() : forced;
  if (!scope) return state;
  // A tree without a root is being created, and that makes an original, whoever does it.
  if (tree.known && !tree.root) {
    latecomers.add(tree as Tree);
    return state;
  }
  let own = scope.pubs.get(state);
  if (!own) {
    scope.pubs.set(state, (own = copyFor(state)));
    // The copy of a tree also records that the request has touched some part of it.
    if (tree !== state) local(tree);
  }
  return own as T;
}

/** From now on, every pub that is not `shared` has a state of its own in each scope. */
export function isolatePubs(): void {
  provideLocal(local);
}

/** Snapshots of the keyed pubs that a request has touched, and of the shared ones, by key. */
export function keyedValues(scope: Scope): Record<string, unknown> {
  const sent = [...keyedPubs].filter(([, pub]) => {
    const node = within(null, () => expectNode(pub));
    return node.tree.shared || scope.pubs.has(node.tree);
  });
  return within(scope, () => Object.fromEntries(sent.map(([key, pub]) => [key, snapshot(pub)])));
}
