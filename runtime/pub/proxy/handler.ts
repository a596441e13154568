import { explain } from "../errors.ts";
import { local, NODE, type Node, type Tree } from "../node.ts";
import { notify, subscribe } from "../notify.ts";
import { isCollection, isObject, type Container, type Fields } from "../plain.ts";
import { open, wrap } from "../tree/adopt.ts";
import { accessorOf } from "../tree/getters.ts";
import { beforeWrite } from "../tree/lazy-start.ts";
import { updateLinks } from "../tree/links.ts";
import { arrayMethods } from "./array-methods.ts";
import { collectionMethod } from "./collection-methods.ts";
import type { Method, Native } from "./method.ts";

// The traps ignore the proxy's target, because on a server the data depends on the request.
const dataOf = (node: Node): Fields => open(local(node.id)) as Fields;

// A closure inside the trap would cost every read an allocation, also a read that does not reach it.
function bindMethod(node: Node, method: Method, native: Native, key: string | symbol): unknown {
  return (...args: unknown[]) => method(local(node.id), native, args, String(key));
}

/** Sets one key of an object or an array, or with `remove` deletes it. */
function writeField(node: Node, key: string | symbol, value: unknown, remove?: boolean): true {
  beforeWrite(node);
  const data = open(node) as Fields;
  const had = Object.hasOwn(data, key);
  const oldValue = had ? data[key] : undefined;
  const accessor = accessorOf(oldValue);
  if (accessor && !remove) {
    // Without a setter the write is ignored, so that a snapshot can be assigned back key by key.
    accessor.set?.call(node.pub, value);
    return true;
  }
  if (isObject(value) && typeof key === "string") value = wrap(value, node.tree);
  if (remove ? !had : had && Object.is(oldValue, value)) return true;

  const cutItems = key === "length" && Array.isArray(data) && data.slice(value as number);
  if (remove) delete data[key];
  else if (key === "__proto__") {
    // An assignment to this key would set the prototype.
    Object.defineProperty(data, key, { value, writable: true, enumerable: true, configurable: true });
  } else data[key] = value;
  if (cutItems || isObject(value) || isObject(oldValue)) updateLinks(node, [value], cutItems || [oldValue]);
  notify(node, key, oldValue, value);
  return true;
}

/**
 * Makes the node and the pub for a private copy of some data. As a class, it gives all nodes one set of traps. The
 * fields that most nodes never need are added when they do, since the size of a node decides how fast data is wrapped.
 */
export class PubHandler implements Node, ProxyHandler<Container> {
  declare id: Node;
  declare tree: Tree;
  declare pub: object;
  declare data: Container;
  declare open: boolean;
  declare arrival: number;
  declare linked: boolean;
  declare parent?: Node;
  declare version: number;
  declare snapshot?: Container;
  declare checked: number;

  constructor(data: Container, tree: Tree, arrival: number) {
    this.id = this;
    this.tree = tree;
    this.pub = new Proxy(data, this);
    this.data = data;
    this.arrival = arrival;
    this.linked = this.open = false;
    this.parent = this.snapshot = undefined;
    this.version = this.checked = -1;
  }

  get(_: Container, key: string | symbol, receiver: object): unknown {
    if (key === NODE) return local(this.id);
    const data = dataOf(this);
    const value = data[key];
    if (typeof value === "function") {
      const method = Array.isArray(data) ? arrayMethods[key] : isCollection(data) && collectionMethod;
      if (method && key !== "constructor") return bindMethod(this, method, value as Native, key);
      if (accessorOf(value)) return value.call(receiver);
    }
    return key === "subscribe" && !(key in data) ? subscribe.bind(null, this.pub) : value;
  }

  set(_: Container, key: string | symbol, value: unknown): boolean {
    return writeField(local(this.id), key, value);
  }

  deleteProperty(_: Container, key: string | symbol): boolean {
    return writeField(local(this.id), key, undefined, true);
  }

  defineProperty(_: Container, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    return "value" in descriptor && writeField(local(this.id), key, descriptor.value);
  }

  has(_: Container, key: string | symbol): boolean {
    return key in dataOf(this);
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(dataOf(this));
  }

  getOwnPropertyDescriptor(_: Container, key: string | symbol): PropertyDescriptor | undefined {
    const data = dataOf(this);
    return accessorOf(data[key]) ?? Object.getOwnPropertyDescriptor(data, key);
  }

  preventExtensions(): never {
    throw new TypeError(explain("Cannot freeze a pub"));
  }
}
