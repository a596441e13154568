import { local, nodeOf, type Node } from "../node.ts";
import { isPlain, values, type Container } from "../plain.ts";

/** A built-in method of an array, a Map or a Set. */
export type Native = (this: Container, ...args: unknown[]) => unknown;

/** Does the work of a built-in method on a node's data itself, rather than key by key through the proxy. */
export type Method = (node: Node, native: Native, args: unknown[], name: string) => unknown;

/** What to search a node's data for: the pub that a plain object or a snapshot stands for, or else the value itself. */
export function asStored(node: Node, value: unknown): unknown {
  if (!isPlain(value) || nodeOf(value)) return nodeOf(value)?.pub ?? value;
  const pub = local(node.tree).known.get(value)?.pub ?? value;
  // Only a frozen value can be a snapshot, and a Set that has its pub needs no search.
  if (!Object.isFrozen(value) || (node.data as Partial<Set<unknown>>).has?.(pub)) return pub;
  return values(node.data).find((item) => nodeOf(item)?.snapshot === value) ?? pub;
}
