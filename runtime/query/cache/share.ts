import { copy, isCollection, isObject, isPlain, replaceObjects, shallowEqual, values } from "../../pub/plain.ts";
import type { Fields } from "../../pub/plain.ts";

/**
 * A frozen copy of `next` in which every part that equals its place in `old` is that old part, so that React can
 * skip it. With `writable` the copy is not frozen. What a pub would not wrap is kept as it is, except for dates.
 */
export function share<T>(next: T, old?: unknown, writable?: boolean, seen?: Map<unknown, unknown>): T {
  if (next === old || !isObject(next)) return next;
  const prototype: unknown = Object.getPrototypeOf(next);
  if (!isObject(old) || Object.getPrototypeOf(old) !== prototype) old = undefined;
  if (prototype === Date.prototype) return (+old! === +next ? old : new Date(+next)) as T;
  if (!isPlain(next)) return next;
  if (seen?.has(next)) return seen.get(next) as T;

  let result = copy(next);
  // It is stored before it is filled, so that a cycle finds it.
  (seen ??= new Map()).set(next, result);
  const members = isCollection(old) && values(old).filter(isObject).reverse();
  replaceObjects(result, (value, key) =>
    share(value, members ? members.pop() : (old as Fields | undefined)?.[key as string], writable, seen),
  );
  if (isObject(old) && Object.isFrozen(old) && shallowEqual(result, old)) seen.set(next, (result = old));
  return (writable ? result : Object.freeze(result)) as T;
}

/** A deep copy that may be changed. */
export function clone<T>(value: T): T {
  return share(value, undefined, true);
}
