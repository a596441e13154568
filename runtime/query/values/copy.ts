import { isPlain, replaceObjects, type Container } from "../../pub/plain.ts";

/** A shallow copy that is quick to make from frozen data, and quick to freeze. A pub's own way is neither. */
export function shallowCopy(data: Container): Container {
  if (Array.isArray(data)) return [...data];
  if (data instanceof Map) return new Map(data);
  if (data instanceof Set) return new Set(data);
  if (!(data instanceof Object)) return Object.assign(Object.create(null), data);
  // Only spreading keeps a key named `__proto__` as data, but engines take far longer to freeze an object made so.
  return Object.hasOwn(data, "__proto__") ? { ...data } : Object.assign({}, data);
}

/** A deep copy that may be changed. What a pub would not wrap is kept as it is, except for dates. */
export function clone<T>(value: T, copies?: Map<object, object>): T {
  if (value instanceof Date && value.constructor === Date) return new Date(+value) as T;
  if (!isPlain(value)) return value;
  const known = copies?.get(value);
  if (known) return known as T;
  const copy = shallowCopy(value);
  copies?.set(value, copy);
  replaceObjects(copy, (child) => clone(child, (copies ??= new Map().set(value, copy))));
  return copy as T;
}
