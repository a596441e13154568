import { open } from "../pub/adopt.ts";
import { nodeOf, versionOf, type Node } from "../pub/node.ts";
import { copy, isCollection, replaceObjects, type Container, type Fields } from "../pub/plain.ts";

// React.memo and the React Compiler take an unchanged identity for an unchanged value, which a pub is not. An
// edition reads from a pub and writes to it, and is a new object after each change at or below that pub.

const editions = /* @__PURE__ */ new WeakMap<Node, [version: number, edition: object]>();

const TO_THE_PUB = /^(has|set|add|delete|clear|getOrInsert.*|subscribe|constructor)$/;

/** The current edition of a pub. Any other value is returned as it is. */
export function editionOf(value: unknown): unknown {
  const node = nodeOf(value);
  if (!node) return value;
  const version = versionOf(node);
  let entry = editions.get(node);
  if (entry?.[0] !== version) editions.set(node, (entry = [version, createEdition(node)]));
  return entry[1];
}

/** A new edition. `present` turns each value that is read from it into what the reader gets. */
export function createEdition(node: Node, present: (value: unknown, key: PropertyKey) => unknown = editionOf): object {
  const pub = node.pub as Fields;
  let contents: [written: number, editions: Container] | undefined;
  const traps: ProxyHandler<Container> = {
    get(_, key) {
      // A pub's own iterator would hand out pubs. The built-in one reads each item through this trap.
      if (key === Symbol.iterator && Array.isArray(pub)) return Array.prototype.values;
      const value = pub[key];
      if (typeof value !== "function" || !isCollection(pub) || TO_THE_PUB.test(String(key))) {
        return present(value, key);
      }
      // What a Map or a Set hands out does not pass through this trap, so it is read from a copy that holds editions.
      if (contents?.[0] !== node.written) replaceObjects((contents = [node.written, copy(node.data)])[1], editionOf);
      return ((contents[1] as Fields)[key] as () => unknown).bind(contents[1]);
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
      replaceObjects(target, editionOf);
      for (const name of Object.keys(traps)) delete (traps as Fields)[name];
      return Reflect.preventExtensions(target);
    },
  };
  return new Proxy(copy(open(node)), traps);
}
