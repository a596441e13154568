import { adopt } from "./adopt.ts";
import { announce, reloaded } from "./inspect.ts";
import { NODE, type Node, type Tree } from "./node.ts";
import { isPlain, type Fields } from "./plain.ts";
import type { Pub, PubOptions } from "./types.ts";

/** The pubs that have a key. */
export const keyedPubs = /* @__PURE__ */ new Map<string, object>();

/** Makes a pub that starts as a copy of `initial`. Read and write it like the plain value. */
export function createPub<T extends object = Record<string, unknown>>(initial?: T, options?: PubOptions): Pub<T>;
export function createPub(initial: object = {}, { key, shared = false }: PubOptions = {}): object {
  if (!isPlain(initial)) throw new TypeError("createPub() takes a plain object, array, Map or Set: try { value }.");
  if (key === undefined) return plant(initial, shared);

  if (keyedPubs.has(key)) {
    if (process.env.NODE_ENV !== "production" && reloaded(key)) return keyedPubs.get(key)!;
    throw new Error(`Two pubs have the key "${key}": give each its own, and create it once, at module level.`);
  }
  const sent = (globalThis as { __layers?: { pubs?: Record<string, object> } }).__layers?.pubs;
  const pub = plant(sent && Object.hasOwn(sent, key) ? sent[key]! : initial, shared);
  keyedPubs.set(key, pub);
  if (process.env.NODE_ENV !== "production") announce(key, pub);
  return pub;
}

/** Starts a new tree. */
export function plant(initial: object, shared: boolean): object {
  const tree: Tree = { known: new WeakMap(), shared };
  const pub = adopt(initial, tree, 0) as Fields;
  tree.root = (pub[NODE] as Node).id;
  return pub;
}
