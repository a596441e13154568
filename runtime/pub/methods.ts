import { adopt, open, wrap } from "./adopt.ts";
import { exchange, hold, link } from "./links.ts";
import { local, nodeOf, type Node } from "./node.ts";
import { isPlain, values, type Container } from "./plain.ts";
import { notify } from "./notify.ts";
import { settle } from "./snapshot.ts";

/** A built-in method of an array, a Map or a Set. */
export type Native = (this: Container, ...args: unknown[]) => unknown;

/** Does the work of a built-in method of an array, a Map or a Set, on the data itself rather than key by key. */
export type Method = (node: Node, native: Native, args: unknown[], name: string) => unknown;

/** The pub that stands for a plain object or a snapshot among a node's values. Any other value stands for itself. */
function find(node: Node, value: unknown): unknown {
  if (nodeOf(value) || !isPlain(value)) return nodeOf(value)?.pub ?? value;
  const pub = local(node.tree).known.get(value)?.pub ?? value;
  if (!Object.isFrozen(value) || (node.data as Partial<Set<unknown>>).has?.(pub)) return pub;
  return values(node.data).find((item) => nodeOf(item)?.snap === value) ?? pub;
}

const search: Method = (node, native, [value, ...rest]) => {
  open(node);
  return native.call(node.data, find(node, value), ...rest);
};

// Through the proxy, each step would cost two traps.
const iterate: Method = (node, native) => native.call(open(node));

const change: Method = (node, native, args, name) => {
  settle(node);
  const data = open(node) as unknown[];
  const { length } = data;
  // Every method comes down to a splice: at `start`, `removed` made way for what stands there now.
  let start = name === "push" ? length : name === "pop" && length ? length - 1 : 0;
  let removed = name === "push" || name === "pop" || name.endsWith("shift") || name === "splice" ? [] : data.slice();
  const result = native.apply(
    data,
    args.map((arg) => wrap(arg, node.tree)),
  );
  if (name === "splice") {
    const index = Math.trunc(args[0] as number) || 0;
    start = index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
    removed = result as unknown[];
  } else if (data.length < length) removed = [result];

  const growth = data.length - length;
  const before = (index: number): unknown =>
    index - start < removed.length ? removed[index - start] : data[index + growth];
  const end = growth ? Math.min(length, data.length) : start + removed.length;
  let index = start;
  while (index < end && Object.is(before(index), data[index])) index++;
  if (growth || index < end) {
    exchange(node, data.slice(start, start + removed.length + growth), removed);
    notify(node, `${index}`, index < length ? before(index) : undefined, data[index]);
  }
  return result === data ? node.pub : result;
};

// Lists are built an item at a time, and for that nothing has to be compared.
const push: Method = (node, native, args, name) => {
  if (args.length !== 1) return change(node, native, args, name);
  settle(node);
  const data = open(node) as unknown[];
  const child = adopt(args[0], node.tree);
  const value = child?.pub ?? args[0];
  const length = data.push(value);
  if (child && node.held) hold(link(child, node));
  notify(node, `${length - 1}`, undefined, value);
  return length;
};

/** The array methods that need help. The others work through the proxy. */
export const arrayMethods: Partial<Record<PropertyKey, Method>> = {
  __proto__: null as never,
  includes: search,
  indexOf: search,
  lastIndexOf: search,
  [Symbol.iterator]: iterate,
  push,
  pop: change,
  shift: change,
  unshift: change,
  splice: change,
  sort: change,
  reverse: change,
  fill: change,
  copyWithin: change,
};

/** Every method of a Map or a Set, since none of them works on a proxy. */
export const collectionMethod: Method = (node, native, args, name) => {
  const writes = name === "set" || name === "add" || name === "delete" || name === "clear";
  if (writes) settle(node);
  const data = open(node) as Map<unknown, unknown> | Set<unknown>;
  const isMap = data instanceof Map;
  let key = isMap ? args[0] : find(node, args[0]);
  const had = data.has(key);
  const oldValue = isMap ? data.get(key) : had ? key : undefined;

  if (name === "forEach") {
    return data.forEach((value, key) => (args[0] as Native).call(args[1] as Container, value, key, node.pub));
  }
  if (name.startsWith("getOrInsert")) {
    const map = node.pub as Map<unknown, unknown>;
    if (!had) map.set(key, name === "getOrInsert" ? args[1] : (args[1] as (key: unknown) => unknown)(key));
    return map.get(key);
  }
  if (!writes) return native.apply(data, name === "has" ? [key] : args);
  if (name === "clear") {
    const removed = values(data);
    data.clear();
    exchange(node, [], removed);
    return removed.length ? notify(node, "size", removed.length, 0) : undefined;
  }
  if (name === "delete") {
    if (data.delete(key)) {
      exchange(node, [], [oldValue]);
      notify(node, key, oldValue, undefined);
    }
    return had;
  }
  const value = !isMap && had ? key : wrap(args[+isMap], node.tree);
  if (!had || !Object.is(oldValue, value)) {
    if (!isMap) key = value;
    native.call(data, key, value);
    exchange(node, [value], [oldValue]);
    notify(node, key, oldValue, value);
  }
  return node.pub;
};
