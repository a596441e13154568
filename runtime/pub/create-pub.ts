import { explain } from "./errors.ts";
import { announceKeyedPub, keepsState } from "./inspect.ts";
import { nodeOf, type Tree } from "./node.ts";
import { isPlain, type Container } from "./plain.ts";
import { PubHandler } from "./proxy/handler.ts";
import { adopt } from "./tree/adopt.ts";
import { checkGetters } from "./tree/getter-warnings.ts";
import { toData, withGettersOf } from "./tree/getters.ts";
import { makeResettable } from "./tree/journal.ts";
import { linkTree } from "./tree/lazy-start.ts";
import type { Pub, PubOptions } from "./types.ts";

/** The pubs that have a key. */
export const keyedPubs = /* @__PURE__ */ new Map<string, object>();

/** The initial value that the code gave, for each keyed pub that has started from a request's value instead. */
export const declaredValues = /* @__PURE__ */ new WeakMap<object, object>();

/** Makes a pub that starts as a copy of `initial`. Read and write it like the plain value. */
export function createPub<T extends object = Record<string, unknown>>(initial?: T, options?: PubOptions): Pub<T>;
export function createPub(initial: object = {}, { key, shared = false }: PubOptions = {}): object {
  if (!isPlain(initial)) throw new TypeError(explain("Expected plain data"));
  if (process.env.NODE_ENV !== "production") checkGetters(key, initial);
  const declared = initial;
  if (key !== undefined) {
    if (process.env.NODE_ENV !== "production") {
      if (keepsState(key, shared, new Error())) return keyedPubs.get(key)!;
    } else if (keyedPubs.has(key)) throw new Error(`Two pubs have the key "${key}"`);
    const sent = (globalThis as { __layers?: { pubs?: Record<string, object> } }).__layers?.pubs;
    if (sent && Object.hasOwn(sent, key)) initial = withGettersOf(initial, sent[key]!);
  }
  const pub = createTree(initial, shared);
  if (initial !== declared) declaredValues.set(pub, declared);
  // Left to a later read, a private pub inside it would be copied with the state of whichever request came first.
  if (shared) linkTree(nodeOf(pub)!);
  if (key !== undefined) keyedPubs.set(key, pub);
  if (process.env.NODE_ENV !== "production") {
    makeResettable(pub);
    if (key !== undefined) announceKeyedPub(key, pub);
  }
  return pub;
}

/** Starts a new tree, and gives the pub at its root. */
export function createTree(initial: object, shared: boolean): object {
  const tree: Tree = { known: new WeakMap(), Node: PubHandler, shared };
  // A pub as the initial value is copied like any other container, so the new tree has a root of its own.
  tree.root = adopt(nodeOf(initial) ? toData(initial as Container) : initial, tree)!;
  return tree.root.pub;
}
