import { open } from "../pub/adopt.ts";
import { expectNode, nodeOf, versionOf, type Node } from "../pub/node.ts";
import { isCollection, type Fields } from "../pub/plain.ts";
import { createEdition, editionOf } from "./edition.ts";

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
    const child = nodeOf(value);
    if (child && delegated.includes(key)) {
      const slot = slotData(child);
      slots.set(key, slot);
      checks.push(slot.isCurrent);
    } else if (child) checks.push(unchanged(child));
  }
  return {
    node,
    edition: createEdition(node, (value, key) => {
      const slot = slots.get(key);
      return slot && slot.node.pub === value ? slot.edition : editionOf(value);
    }),
    isCurrent: () => node.written === written && checks.every((check) => check()),
  };
}

function unchanged(node: Node): () => boolean {
  const version = versionOf(node);
  return () => versionOf(node) === version;
}

/** What lies in a slot is that slot's business. It concerns the plate above only as far as its component reads it. */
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
    ownKeys: (target) => ((readMore = true), Reflect.ownKeys(target)),
    has: (target, key) => ((readMore = true), key in target),
  });
  return { node, edition, isCurrent: () => (readMore ? isUnchanged() : !readSize || sizeNow() === size) };
}
