import { isObject, isPlain } from "../../pub/plain.ts";

/** An object or an array, seen by key. */
export type Fields = Record<PropertyKey, unknown>;

/** Whether a value is a Map or a Set. */
export function isCollection(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  return value instanceof Map || value instanceof Set;
}

/** A shallow copy of a plain object, an array, a Map or a Set. */
export function shallowCopy(data: object): object {
  if (Array.isArray(data)) return [...data];
  if (data instanceof Map) return new Map(data);
  if (data instanceof Set) return new Set(data);
  if (!(data instanceof Object)) return Object.assign(Object.create(null), data);
  // Only spreading keeps a key named `__proto__` as data, but engines take far longer to freeze an object made so.
  return Object.hasOwn(data, "__proto__") ? { ...data } : Object.assign({}, data);
}

/** Replaces, in place, each value of a container that is an object. The keys of a Map stay as they are. */
export function replaceChildren(data: object, replace: (child: object, key: unknown) => unknown): void {
  if (Array.isArray(data)) {
    for (let index = 0; index < data.length; index++) {
      if (isObject(data[index])) data[index] = replace(data[index], index);
    }
  } else if (data instanceof Map) {
    for (const [key, value] of data) if (isObject(value)) data.set(key, replace(value, key));
  } else if (data instanceof Set) {
    const members = [...data];
    data.clear();
    members.forEach((member, index) => data.add(isObject(member) ? replace(member, index) : member));
  } else {
    for (const key in data) {
      const value = (data as Fields)[key];
      if (isObject(value) && Object.hasOwn(data, key)) (data as Fields)[key] = replace(value, key);
    }
  }
}

/** A deep copy that may be changed. What a pub would not wrap is kept as it is, except for dates. */
export function clone<T>(value: T, copies?: Map<object, object>): T {
  if (value instanceof Date && value.constructor === Date) return new Date(+value) as T;
  if (!isPlain(value)) return value;
  const known = copies?.get(value);
  if (known) return known as T;
  const copy = shallowCopy(value);
  copies?.set(value, copy);
  replaceChildren(copy, (child) => clone(child, (copies ??= new Map().set(value, copy))));
  return copy as T;
}
