import { memo, type JSXElementConstructor, type Key, type ReactNode } from "react";
import { expectNode, nodeOf } from "../pub/node.ts";
import { isCollection, isObject, values, type Container, type Fields } from "../pub/plain.ts";
import { useReading } from "../pub/react.ts";
import { open } from "../pub/tree/adopt.ts";

/** A slot with its settings filled in. Its component is a plate. */
export interface Slot {
  Plate: JSXElementConstructor<{ data: unknown }>;
  key: PropertyKey | ((item: unknown, index: number) => Key) | undefined;
  empty: ReactNode;
}

interface ListProps {
  slot: Slot;
  list: Container;
}

const serials = /* @__PURE__ */ new WeakMap<object, string>();
let lastSerial = 0;

function defaultKey(item: unknown, index: number): Key {
  const id = isObject(item) ? item.id : undefined;
  if (typeof id === "string" || typeof id === "number" || typeof id === "bigint") return id;
  const pub = nodeOf(item)?.pub;
  if (!pub) return `at ${index}`;
  if (!serials.has(pub)) serials.set(pub, `pub ${++lastSerial}`);
  return serials.get(pub)!;
}

/** The key that the slot's setting, or else a Map, gives an item. It may be missing or unfit for React. */
function givenKey(key: Slot["key"], item: unknown, index: number, mapKey: unknown): unknown {
  if (typeof key === "function") return key(item, index);
  return key ? (item as Fields)[key] : mapKey;
}

function renderItems({ Plate, key, empty }: Slot, list: Container): ReactNode {
  const mapKeys = list instanceof Map ? [...list.keys()] : [];
  const seen = new Map<string, number>();
  const elements: ReactNode[] = [];
  values(list).forEach((item, index) => {
    if (item == null) return;
    const given = givenKey(key, item, index, mapKeys[index]);
    const name = String(given == null || isObject(given) ? defaultKey(item, index) : given);
    // React drops or repeats rows that share a key, and data does not always keep its promise of unique ids.
    const repeats = seen.get(name) ?? 0;
    seen.set(name, repeats + 1);
    elements.push(<Plate key={`${repeats}:${name}`} data={item} />);
  });
  return elements.length ? elements : empty;
}

/** Stays the same object until a list's own items change. */
interface Membership {
  list: object;
  written: number | undefined;
}

function membership(list: object, previous?: Membership): Membership {
  const { written } = expectNode(list);
  return previous?.list === list && previous.written === written ? previous : { list, written };
}

/** Renders again when items come, go or move, and not when something changes inside one. */
const LiveList = /* @__PURE__ */ memo(function LiveList({ slot, list }: ListProps): ReactNode {
  const source = useReading(list, membership).list;
  return renderItems(slot, open(expectNode(source)));
});

const PlainList = /* @__PURE__ */ memo(function PlainList({ slot, list }: ListProps): ReactNode {
  return renderItems(slot, list);
});

/** What a slot shows for a value: an element for each item of a list, one for any other value, none for null. */
export function renderSlot(slot: Slot, value: unknown, name: string): ReactNode {
  if (value == null) return slot.empty ?? null;
  if (!Array.isArray(value) && !isCollection(value)) return <slot.Plate key={name} data={value} />;
  const List = nodeOf(value) ? LiveList : PlainList;
  return <List key={name} slot={slot} list={value} />;
}
