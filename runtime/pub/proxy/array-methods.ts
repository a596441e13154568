import { notify } from "../notify.ts";
import { adopt, open, wrap } from "../tree/adopt.ts";
import { beforeWrite } from "../tree/lazy-start.ts";
import { addLink, linkBelow, updateLinks } from "../tree/links.ts";
import { asStored, type Method } from "./method.ts";

const search: Method = (node, native, [value, ...rest]) => native.call(open(node), asStored(node, value), ...rest);

// Through the proxy, each step would cost two traps.
const iterate: Method = (node, native) => native.call(open(node));

/** Runs a method that changes an array, and announces the first index that it changed. */
const change: Method = (node, native, args, name) => {
  beforeWrite(node);
  const data = open(node) as unknown[];
  const oldLength = data.length;
  const stored = args.map((arg) => wrap(arg, node.tree));

  // Each method is described as a splice: at `start`, the items in `removed` made way for those that stand there now.
  let start = 0;
  // Any method but these may rewrite every item.
  let removed = /push|pop|shift|splice/.test(name) ? [] : data.slice();
  const result = native.apply(data, stored);
  const growth = data.length - oldLength;
  if (name === "splice") {
    const index = Math.trunc(args[0] as number) || 0;
    start = index < 0 ? Math.max(oldLength + index, 0) : Math.min(index, oldLength);
    removed = result as unknown[];
  } else {
    if (name === "push" || name === "pop") start = Math.min(oldLength, data.length);
    if (growth < 0) removed = [result];
  }

  const oldItemAt = (index: number): unknown =>
    index - start < removed.length ? removed[index - start] : data[index + growth];
  const end = growth ? Math.min(oldLength, data.length) : start + removed.length;
  let index = start;
  while (index < end && Object.is(oldItemAt(index), data[index])) index++;
  if (growth || index < end) {
    updateLinks(node, data.slice(start, start + removed.length + growth), removed);
    notify(node, `${index}`, index < oldLength ? oldItemAt(index) : undefined, data[index]);
  }
  return result === data ? node.pub : result;
};

// Lists are built an item at a time, and for that nothing has to be compared.
const push: Method = (node, native, args, name) => {
  if (args.length !== 1) return change(node, native, args, name);
  beforeWrite(node);
  const data = open(node) as unknown[];
  const child = adopt(args[0], node.tree);
  const value = child?.pub ?? args[0];
  const length = data.push(value);
  if (child && node.linked) linkBelow(addLink(child, node));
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
