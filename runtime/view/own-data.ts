import { childNode, expectNode, versionOf, type Node } from "../pub/node.ts";
import { isCollection, type Fields } from "../pub/plain.ts";
import { open } from "../pub/tree/adopt.ts";
import { accessorOf } from "../pub/tree/getters.ts";
import { createEdition } from "./edition.ts";

/** What a plate's component was given of a pub, and how to tell that it has to render again. */
export interface OwnData {
  node: Node;
  edition: object;
  isCurrent(): boolean;
}

/** The names of a plate's slots, or "items" if its data is itself the list that its slot shows. */
export type Delegated = readonly string[] | "items";

/** The own data of a plate: `previous`, for as long as nothing has changed that the plate's component shows. */
export function ownData(pub: object, delegated: Delegated, previous?: OwnData): OwnData {
  const node = expectNode(pub);
  if (previous?.node === node && previous.isCurrent()) return previous;
  if (delegated === "items") return slotData(node);
  if (!delegated.length) return { node, edition: createEdition(node), isCurrent: unchanged(node) };

  const { written } = node;
  const checks: (() => boolean)[] = [];
  const slots = new Map<PropertyKey, OwnData>();
  for (const [key, value] of Object.entries(open(node))) {
    const child = childNode(value, node.tree);
    // A getter that fills a slot may depend on anything below the node.
    if (accessorOf(value) && delegated.includes(key)) checks.push(unchanged(node));
    else if (child && delegated.includes(key)) {
      const slot = slotData(child);
      slots.set(key, slot);
      checks.push(slot.isCurrent);
    } else if (child) checks.push(unchanged(child));
  }
  return {
    node,
    edition: createEdition(node, (value, key) => {
      const slot = slots.get(key);
      return slot && slot.node.pub === value ? slot.edition : undefined;
    }),
    isCurrent: () => node.written === written && checks.every((check) => check()),
  };
}

/** A check that nothing at or below a node has changed since now. */
function unchanged(node: Node): () => boolean {
  const version = versionOf(node);
  return () => versionOf(node) === version;
}

/** The data in a slot, as the plate above sees it. A change matters only if that plate's component has read it. */
function slotData(node: Node): OwnData {
  const sizeKey = Array.isArray(node.data) ? "length" : isCollection(node.data) && "size";
  const sizeNow = (): unknown => sizeKey && (node.data as Fields)[sizeKey];
  const size = sizeNow();
  const isUnchanged = unchanged(node);
  let readSize = false;
  let readMore = false;
  const edition = new Proxy(createEdition(node), {
    get(target, key) {
      if (key === sizeKey) readSize = true;
      else readMore = true;
      return (target as Fields)[key];
    },
    ownKeys(target) {
      readMore = true;
      return Reflect.ownKeys(target);
    },
    has(target, key) {
      readMore = true;
      return key in target;
    },
  });
  function isCurrent(): boolean {
    if (readMore) return isUnchanged();
    return !readSize || sizeNow() === size;
  }
  return { node, edition, isCurrent };
}
