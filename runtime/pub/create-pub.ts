import { adopt } from "./adopt.ts";
import { announce, keepsState, warnOfGetters } from "./inspect.ts";
import { nodeOf, type Tree } from "./node.ts";
import { copy, isPlain, type Container } from "./plain.ts";
import { makeResettable } from "./reset.ts";
import { settle } from "./snapshot.ts";
import type { Pub, PubOptions } from "./types.ts";

/** The pubs that have a key. */
export const keyedPubs = /* @__PURE__ */ new Map<string, object>();

/** Makes a pub that starts as a copy of `initial`. Read and write it like the plain value. */
export function createPub<T extends object = Record<string, unknown>>(initial?: T, options?: PubOptions): Pub<T>;
export function createPub(initial: object = {}, { key, shared = false }: PubOptions = {}): object {
  if (!isPlain(initial)) throw new TypeError("createPub() takes a plain object, array, Map or Set: try { value }.");
  if (key !== undefined) {
    if (process.env.NODE_ENV !== "production") {
      if (keepsState(key, shared, new Error())) return keyedPubs.get(key)!;
    } else if (keyedPubs.has(key)) throw new Error(`Two pubs have the key "${key}": give each its own.`);
    const sent = (globalThis as { __layers?: { pubs?: Record<string, object> } }).__layers?.pubs;
    if (sent && Object.hasOwn(sent, key)) initial = sent[key]!;
  }
  const pub = createTree(initial, shared);
  // Left to a later read, a private pub inside it would be copied with the state of whichever request came first.
  if (shared) settle(nodeOf(pub)!);
  if (key !== undefined) keyedPubs.set(key, pub);
  if (process.env.NODE_ENV !== "production") {
    warnOfGetters(initial);
    makeResettable(pub);
    if (key !== undefined) announce(key, pub);
  }
  return pub;
}

/** Starts a new tree. */
export function createTree(initial: object, shared: boolean): object {
  const tree: Tree = { known: new WeakMap(), shared };
  // A pub as the initial value is copied like any other container, so the new tree has a root of its own.
  return (tree.root = adopt(nodeOf(initial) ? copy(initial as Container) : initial, tree)!).pub;
}
