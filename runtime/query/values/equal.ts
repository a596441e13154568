import { isCollection, isObject, isPlain, type Fields } from "../../pub/plain.ts";

/** Comparing goes no deeper, which also ends it in a cycle. */
const MAX_DEPTH = 12;

function itemsAreEqual(a: readonly unknown[], b: readonly unknown[], depth: number): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index] && !isEqual(a[index], b[index], depth)) return false;
  }
  return true;
}

/** Whether two objects of one kind have the same keys in the same order, and values that are equal down to `depth`. */
export function contentsAreEqual(a: object, b: object, depth: number): boolean {
  if (Array.isArray(a)) return itemsAreEqual(a, b as unknown[], depth);
  if (isCollection(a)) {
    const other = b as typeof a;
    return (
      itemsAreEqual([...a.values()], [...other.values()], depth) &&
      (a instanceof Set || itemsAreEqual([...a.keys()], [...other.keys()], 0))
    );
  }
  const keys = Object.keys(b);
  let count = 0;
  for (const key in a) {
    if (key !== keys[count++]) return false;
    const value = (a as Fields)[key];
    const other = (b as Fields)[key];
    if (value !== other && !isEqual(value, other, depth)) return false;
  }
  return count === keys.length;
}

/** Whether `old`, a frozen part of a payload, is known to equal `next`. Below `depth` levels only identity counts. */
export function isEqual(next: unknown, old: unknown, depth = MAX_DEPTH): boolean {
  if (Object.is(next, old)) return true;
  if (!depth || !isObject(next) || !isObject(old)) return false;
  const prototype: unknown = Object.getPrototypeOf(next);
  if (prototype !== Object.getPrototypeOf(old)) return false;
  if (prototype === Date.prototype) return Object.is(+next, +old);
  return isPlain(next) && Object.isFrozen(old) && contentsAreEqual(next, old, depth - 1);
}
