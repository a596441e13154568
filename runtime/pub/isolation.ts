import { keyedPubs } from "./create-pub.ts";
import { expectNode, provideLocal, type Node, type Tree } from "./node.ts";
import { outbox } from "./notify.ts";
import { copy } from "./plain.ts";
import { currentScope, type Scope } from "./scope.ts";
import { snapshot } from "./snapshot.ts";
import { open } from "./tree/adopt.ts";
import { warnOfSentGetters } from "./tree/getter-warnings.ts";

// A pub is one proxy for all requests, and the state behind it is copied, a node at a time, for each request that
// touches it. Requests never write to the originals, so it does not matter whether a pub was made inside one.

/** While it is set, this is used in place of the current scope. `null` means outside any request. */
let forcedScope: Scope | null | undefined;

function within<T>(scope: Scope | null, run: () => T): T {
  const outer = forcedScope;
  forcedScope = scope;
  try {
    return run();
  } finally {
    forcedScope = outer;
  }
}

/** Trees that were created during a request: by a module that it imported, or for that request alone. */
const createdInRequest = /* @__PURE__ */ new WeakSet<Tree>();

/** Wraps the original's children before it is copied, so that a nested pub is the same proxy for all requests. */
function prepareOriginal(node: Node): void {
  if (!createdInRequest.has(node.tree)) {
    // Once the original is linked and has a snapshot, a request only has to redo the parts that it changes.
    within(null, () => snapshot(node.tree.root!.pub));
  } else if (!node.open && node.arrival === node.tree.root!.arrival) {
    // Linking this original would let any older pub inside it keep it alive, so each request links its own copy.
    within(null, () => open(node));
  }
}

function copyNode(node: Node): Node {
  prepareOriginal(node);
  return {
    ...node,
    data: copy(node.data),
    initial: undefined,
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

/** A request's own copy of the outbox, a tree, a node, or a watcher's previous value. */
function copyFor(state: object): object {
  if (state === outbox) return { depth: 0, notices: [] };
  if ("known" in state) return copyTree(state as Tree);
  return "pub" in state ? copyNode(state as Node) : { ...state };
}

function localToRequest<T extends object>(state: T): T {
  // A node and a watcher name their tree, a tree is its own, and the outbox has none.
  const tree = ((state as { tree?: Tree }).tree ?? state) as Partial<Tree>;
  if (tree.shared) return state;
  const scope = forcedScope === undefined ? currentScope() : forcedScope;
  if (!scope) return state;
  // A tree without a root is being created, and that makes an original, whoever does it.
  if (tree.known && !tree.root) {
    createdInRequest.add(tree as Tree);
    return state;
  }
  let own = scope.pubs.get(state);
  if (!own) {
    own = copyFor(state);
    scope.pubs.set(state, own);
    // The copy of a tree also records that the request has touched some part of it.
    if (tree !== state) localToRequest(tree);
  }
  return own as T;
}

/** From now on, every pub that is not `shared` has a state of its own in each scope. */
export function isolatePubs(): void {
  provideLocal(localToRequest);
}

/** Snapshots of the keyed pubs that a request has touched, and of the shared ones, by key. */
export function keyedValues(scope: Scope): Record<string, unknown> {
  const sent = [...keyedPubs].filter(([, pub]) => {
    const node = within(null, () => expectNode(pub));
    return node.tree.shared || scope.pubs.has(node.tree);
  });
  const snapshots = within(scope, () => sent.map(([key, pub]) => [key, snapshot(pub)] as const));
  if (snapshots.length && process.env.NODE_ENV !== "production") {
    for (const [key, value] of snapshots) warnOfSentGetters(key, value);
  }
  return Object.fromEntries(snapshots);
}
