import { isReactObject } from "../compat/react-values.ts";

/** The four kinds of data that a pub wraps. */
export type Container = Fields | unknown[] | Map<unknown, unknown> | Set<unknown>;

/** An object or an array, seen by key. */
export type Fields = Record<PropertyKey, unknown>;

const kept = /* @__PURE__ */ new WeakSet<object>();

/** Marks an object that pubs keep as it is: it is not copied, wrapped or frozen, and changes inside it are silent. */
export function ref<T extends object>(value: T): T {
  kept.add(value);
  return value;
}

/** Whether `ref` has marked an object. */
export function isRef(value: object): boolean {
  return kept.has(value);
}

/** Whether a value is an object, which null is not. */
export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && !!value;
}

/** Whether a container is a Map or a Set. */
export function isCollection(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  return value instanceof Map || value instanceof Set;
}

/** Whether a value is data that a pub wraps, as opposed to a leaf that it keeps. */
export function isPlain(value: unknown): value is Container {
  if (!isObject(value) || isRef(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || !prototype) return !isReactObject(value);
  return prototype === Array.prototype || prototype === Map.prototype || prototype === Set.prototype;
}

/** A shallow copy, with the present value of each getter. A key named `__proto__` stays data. */
export function copy(data: Container): Container {
  if (Array.isArray(data)) return data.slice();
  if (data instanceof Map) return new Map(data);
  if (data instanceof Set) return new Set(data);
  return data instanceof Object ? { ...data } : Object.assign(Object.create(null) as Fields, data);
}

/** The values of a container, in order. */
export function values(data: Container): unknown[] {
  return Array.isArray(data) ? data : isCollection(data) ? [...data.values()] : Object.values(data);
}

/** Replaces, in place, each value of a container that is an object. The keys of a Map stay as they are. */
export function replaceObjects(data: Container, replace: (value: object, key: unknown) => unknown): void {
  if (Array.isArray(data)) {
    for (let index = 0; index < data.length; index++) {
      const value = data[index];
      if (isObject(value)) data[index] = replace(value, index);
    }
  } else if (data instanceof Set) {
    const members = [...data];
    data.clear();
    for (const member of members) data.add(isObject(member) ? replace(member, member) : member);
  } else if (data instanceof Map) {
    for (const [key, value] of data) if (isObject(value)) data.set(key, replace(value, key));
  } else {
    for (const key in data) {
      const value = data[key];
      if (isObject(value) && Object.hasOwn(data, key)) data[key] = replace(value, key);
    }
  }
}

/** Whether two containers are of one kind and hold the same keys and values, in the same order. */
export function shallowEqual(a: Container, b: Container): boolean {
  const keys = (data: Container): unknown[] => (isCollection(data) ? [...data.keys()] : Object.keys(data));
  const same = (x: unknown[], y: unknown[]): boolean =>
    x.length === y.length && x.findIndex((item, index) => !Object.is(item, y[index])) < 0;
  return (
    Object.getPrototypeOf(a) === Object.getPrototypeOf(b) &&
    same(values(a), values(b)) &&
    (Array.isArray(a) || same(keys(a), keys(b)))
  );
}
