import type { Node } from "../node.ts";
import { notify } from "../notify.ts";
import { values, type Container } from "../plain.ts";
import { open, wrap } from "../tree/adopt.ts";
import { beforeWrite } from "../tree/lazy-start.ts";
import { updateLinks } from "../tree/links.ts";
import { asStored, type Method, type Native } from "./method.ts";

type Collection = Map<unknown, unknown> | Set<unknown>;

/** Does the work of every method of a Map or a Set, since none of them works on a proxy. */
export const collectionMethod: Method = (node, native, args, name) => {
  const isWrite = ["set", "add", "delete", "clear"].includes(name);
  if (isWrite) beforeWrite(node);
  const data = open(node) as Collection;
  const pub = node.pub as Map<unknown, unknown>;
  // A Map's keys are kept as they are, while a Set's members are pubs.
  const key = data instanceof Map ? args[0] : asStored(node, args[0]);

  if (isWrite) return write(node, native, name, key, name === "add" ? args[0] : args[1]);
  if (name === "forEach") {
    return data.forEach((value, key) => (args[0] as Native).call(args[1] as Container, value, key, pub));
  }
  if (name.startsWith("getOrInsert")) {
    if (!pub.has(key)) pub.set(key, name === "getOrInsert" ? args[1] : (args[1] as (key: unknown) => unknown)(key));
    return pub.get(key);
  }
  return native.apply(data, name === "has" ? [key] : args);
};

/** Runs `set`, `add`, `delete` or `clear`, and announces the change if there is one. */
function write(node: Node, native: Native, name: string, key: unknown, given: unknown): unknown {
  const data = node.data as Collection;
  const had = data.has(key);
  const oldValue = data instanceof Map ? data.get(key) : had ? key : undefined;
  if (name === "clear") {
    const removed = values(data);
    data.clear();
    updateLinks(node, [], removed);
    if (removed.length) notify(node, "size", removed.length, 0);
    return;
  }
  if (name === "delete") {
    if (data.delete(key)) {
      updateLinks(node, [], [oldValue]);
      notify(node, key, oldValue, undefined);
    }
    return had;
  }
  const value = name === "add" && had ? key : wrap(given, node.tree);
  if (!had || !Object.is(oldValue, value)) {
    if (name === "add") key = value;
    native.call(data, key, value);
    updateLinks(node, [value], [oldValue]);
    notify(node, key, oldValue, value);
  }
  return node.pub;
}
