import { childNode, versionOf, type Node, type Tree } from "../pub/node.ts";
import { copy, isCollection, replaceObjects, type Container, type Fields } from "../pub/plain.ts";
import { open } from "../pub/tree/adopt.ts";
import { reviveGetters } from "../pub/tree/getters.ts";

// React.memo and the React Compiler take an unchanged identity for an unchanged value, which a pub is not. An
// edition reads from a pub and writes to it, and is a new object after each change at or below that pub.

const editions = /* @__PURE__ */ new WeakMap<Node, { version: number; edition: object }>();

/** The methods of a Map or a Set that need the pub itself, because they write or look for an item. */
const PUB_METHODS = /^(has|set|add|delete|clear|getOrInsert.*|subscribe|constructor)$/;

/** The current edition of a pub that `tree` follows. Any other value is returned as it is. */
export function editionOf(value: unknown, tree: Tree): unknown {
  const node = childNode(value, tree);
  if (!node) return value;
  const version = versionOf(node);
  let latest = editions.get(node);
  if (latest?.version !== version) {
    latest = { version, edition: createEdition(node) };
    editions.set(node, latest);
  }
  return latest.edition;
}

/** Replaces the pubs in a copy of a node's data by their editions. */
function withEditions(data: Container, node: Node): Container {
  replaceObjects(data, (value) => editionOf(value, node.tree));
  return data;
}

/** A new edition. `childEdition` may give the edition to hand out for a pub inside it, in place of the usual one. */
export function createEdition(
  node: Node,
  childEdition?: (value: unknown, key: PropertyKey) => object | undefined,
): object {
  const pub = node.pub as Fields;
  let collection: { written: Node["written"]; contents: Container } | undefined;

  // What a Map or a Set hands out passes through no trap, so it is read from a copy that holds editions.
  function readingMethod(name: PropertyKey): unknown {
    if (!collection || collection.written !== node.written) {
      collection = { written: node.written, contents: withEditions(copy(node.data), node) };
    }
    const method = (collection.contents as Fields)[name] as () => unknown;
    return method.bind(collection.contents);
  }

  const traps: ProxyHandler<Container> = {
    get(_, key, receiver) {
      // A pub's own iterator would hand out pubs. The built-in one reads each item through this trap.
      if (key === Symbol.iterator && Array.isArray(pub)) return Array.prototype.values;
      // A getter gets the edition as `this`, so that it reads what the component would.
      const value: unknown = Reflect.get(pub, key, receiver);
      if (typeof value === "function" && isCollection(pub) && !PUB_METHODS.test(String(key))) return readingMethod(key);
      return childEdition?.(value, key) ?? editionOf(value, node.tree);
    },
    set: (_, key, value) => Reflect.set(pub, key, value),
    deleteProperty: (_, key) => Reflect.deleteProperty(pub, key),
    defineProperty: (_, key, descriptor) => Reflect.defineProperty(pub, key, descriptor),
    has: (_, key) => key in pub,
    ownKeys: () => Reflect.ownKeys(pub),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(pub, key),
    // In development React freezes a `style` prop. That edition becomes plain data, and the next reader gets another.
    preventExtensions(target) {
      editions.delete(node);
      reviveGetters(withEditions(target, node));
      for (const name of Object.keys(traps)) delete (traps as Fields)[name];
      return Reflect.preventExtensions(target);
    },
  };
  return new Proxy(copy(open(node)), traps);
}
