import { nodeOf, versionOf } from "../pub/node.ts";
import { copy, isCollection, replaceObjects, type Container, type Fields } from "../pub/plain.ts";

// React.memo and the React Compiler take an unchanged identity for an unchanged value, which a pub is not. An
// edition reads from a pub and writes to it, and is a new object after each change at or below that pub.

const editions = /* @__PURE__ */ new WeakMap<object, [version: number, edition: object]>();

const TO_THE_PUB = ["has", "set", "add", "delete", "clear", "subscribe", "constructor"];

/** The current edition of a pub. Any other value is returned as it is. */
export function editionOf(value: unknown): unknown {
  const node = nodeOf(value);
  if (!node) return value;
  const version = versionOf(node);
  let entry = editions.get(node);
  if (entry?.[0] !== version) editions.set(node, (entry = [version, createEdition(node.pub)]));
  return entry[1];
}

/** A new edition of a pub. `present` turns each value that is read from it into what the reader gets. */
export function createEdition(pub: object, present: (value: unknown, key: PropertyKey) => unknown = editionOf): object {
  let contents: [written: number, editions: Container] | undefined;
  return new Proxy(pub, {
    get(_, key) {
      const value = (pub as Fields)[key];
      if (typeof value !== "function" || !isCollection(pub) || TO_THE_PUB.includes(key as string)) {
        return present(value, key);
      }
      // What a Map or a Set hands out does not pass through this trap, so it is read from a copy that holds editions.
      const { written, data } = nodeOf(pub)!;
      if (contents?.[0] !== written) replaceObjects((contents = [written, copy(data)])[1], editionOf);
      return ((contents[1] as Fields)[key] as () => unknown).bind(contents[1]);
    },
  });
}
