import { open, wrap } from "./adopt.ts";
import { exchange } from "./links.ts";
import { arrayMethods, collectionMethod, type Method, type Native } from "./methods.ts";
import { local, NODE, type Node, type Tree } from "./node.ts";
import { notify, subscribe } from "./notify.ts";
import { isCollection, isObject, type Container, type Fields } from "./plain.ts";
import { settle } from "./snapshot.ts";

// The traps ignore the proxy's target, because on a server the data depends on the request.
const dataOf = (node: Node): Fields => open(local(node.id)) as Fields;

// A closure inside the trap would cost every read an allocation, also a read that does not reach it.
function bind(node: Node, method: Method, native: Native, key: string | symbol): unknown {
  return (...args: unknown[]) => method(local(node.id), native, args, String(key));
}

function write(node: Node, key: string | symbol, value: unknown, remove?: boolean): boolean {
  settle(node);
  const data = open(node) as Fields;
  const had = Object.hasOwn(data, key);
  const oldValue = had ? data[key] : undefined;
  if (isObject(value) && typeof key === "string") value = wrap(value, node.tree);
  if (remove ? !had : had && Object.is(oldValue, value)) return true;

  const cut = key === "length" && Array.isArray(data) && data.slice(value as number);
  if (remove) delete data[key];
  else if (key === "__proto__") {
    Object.defineProperty(data, key, { value, writable: true, enumerable: true, configurable: true });
  } else data[key] = value;
  if (cut || isObject(value) || isObject(oldValue)) exchange(node, [value], cut || [oldValue]);
  notify(node, key, oldValue, value);
  return true;
}

/** Makes the node and the pub for a private copy of some data. As a class, it gives all nodes one set of traps. */
export class Handler implements Node, ProxyHandler<Container> {
  id: Node = this;
  tree: Tree;
  pub: object;
  data: Container;
  open = false;
  arrival: number;
  held = false;
  parent?: Node;
  others?: Node["others"];
  listeners?: Node["listeners"];
  version = 0;
  written = 0;
  snap?: Container;
  checked = -1;

  constructor(data: Container, tree: Tree, arrival: number) {
    this.pub = new Proxy(data, this);
    this.data = data;
    this.tree = tree;
    this.arrival = arrival;
  }

  get(_: Container, key: string | symbol): unknown {
    if (key === NODE) return local(this.id);
    const data = dataOf(this);
    const value = data[key];
    if (typeof value === "function") {
      const method = Array.isArray(data) ? arrayMethods[key] : isCollection(data) && collectionMethod;
      if (method && key !== "constructor") return bind(this, method, value as Native, key);
    }
    return key === "subscribe" && !(key in data) ? subscribe.bind(0, this.pub) : value;
  }

  set(_: Container, key: string | symbol, value: unknown): boolean {
    return write(local(this.id), key, value);
  }

  deleteProperty(_: Container, key: string | symbol): boolean {
    return write(local(this.id), key, undefined, true);
  }

  defineProperty(_: Container, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    return "value" in descriptor && write(local(this.id), key, descriptor.value);
  }

  has(_: Container, key: string | symbol): boolean {
    return key in dataOf(this);
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(dataOf(this));
  }

  getOwnPropertyDescriptor(_: Container, key: string | symbol): PropertyDescriptor | undefined {
    return Object.getOwnPropertyDescriptor(dataOf(this), key);
  }

  preventExtensions(): never {
    throw new TypeError("A pub cannot be frozen: pass a snapshot.");
  }
}
