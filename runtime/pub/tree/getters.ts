import { copy, isObject, type Container, type Fields } from "../plain.ts";

// In a node's data, a getter is stored as an ordinary value: its own function. Code that copies or walks the data
// therefore keeps it, and never runs it. Proxies and snapshots turn it back into a getter.

/** `__lookupGetter__` is in the standard, but not in TypeScript's types. */
interface GetterLookup {
  __lookupGetter__(key: string): unknown;
}

/** The descriptor of each getter, with its setter if there is one, by the getter's function. */
const accessors = /* @__PURE__ */ new WeakMap<object, PropertyDescriptor>();

/** The descriptor that a value in a node's data stands for, if it is a stored getter. */
export function accessorOf(value: unknown): PropertyDescriptor | undefined {
  return accessors.get(value as object);
}

/** A shallow copy in the form of a node's data: its getters are stored, and not run. */
export function toData(value: Container): Container {
  if (!Array.isArray(value)) {
    for (const key in value) {
      // Every object that enters a pub is checked, and unlike a descriptor this lookup allocates nothing.
      if ((Object.prototype as GetterLookup).__lookupGetter__.call(value, key)) return storeGetters(value);
    }
  }
  return copy(value);
}

function storeGetters(value: object): Container {
  const descriptors = Object.getOwnPropertyDescriptors(value) as PropertyDescriptorMap;
  for (const key in descriptors) {
    const descriptor = descriptors[key]!;
    if (descriptor.get) {
      // The value may be frozen, and the pub is not.
      descriptor.configurable = true;
      accessors.set(descriptor.get, descriptor);
      descriptors[key] = { value: descriptor.get, enumerable: descriptor.enumerable };
    }
  }
  return copy(Object.create(Object.getPrototypeOf(value), descriptors));
}

/** Turns the stored getters in a copy of a node's data back into getters. */
export function reviveGetters(data: Container): void {
  if (Array.isArray(data)) return;
  for (const key in data) {
    const accessor = accessorOf((data as Fields)[key]);
    if (accessor) Object.defineProperty(data, key, accessor);
  }
}

/** A server sends only the values of getters. This gives `sent` the getters that `initial` has at the same paths. */
export function withGettersOf(initial: object, sent: object): object {
  const pairs = new Map([[sent, initial]]);
  for (const [target, source] of pairs) {
    // The server may have moved the items of an array, so an index is no path.
    if (Array.isArray(target)) continue;
    for (const key in target) {
      const descriptor = Object.getOwnPropertyDescriptor(source, key);
      if (descriptor?.get) Object.defineProperty(target, key, descriptor);
      else if (isObject(descriptor?.value)) pairs.set((target as Fields)[key] as object, descriptor.value);
    }
  }
  return sent;
}
