import { copy, isCollection, isObject, isPlain, replaceObjects, shallowEqual, values } from "../pub/plain.ts";

/**
 * A frozen copy of `next` in which every part that equals its place in `old` is that old part, so that React can
 * skip it. With `writable` the copy is not frozen. What a pub would not wrap is kept as it is, except for dates.
 */
export function share<T>(next: T, old?: unknown, writable?: boolean, seen?: Map<unknown, unknown>): T {
  if (next instanceof Date) return (old instanceof Date && +old === +next ? old : new Date(next)) as T;
  if (next === old || !isPlain(next)) return next;
  if (seen?.has(next)) return seen.get(next) as T;

  let result = copy(next);
  // It is stored before it is filled, so that a cycle finds it.
  (seen ??= new Map()).set(next, result);
  const members = isCollection(old) && values(old).filter(isObject).reverse();
  replaceObjects(result, (value, key) =>
    share(value, members ? members.pop() : (old as Record<string, unknown> | undefined)?.[key as string], writable, seen),
  );
  if (isPlain(old) && Object.isFrozen(old) && shallowEqual(result, old)) seen.set(next, (result = old));
  return (writable ? result : Object.freeze(result)) as T;
}

/** A deep copy that may be changed. */
export function clone<T>(value: T): T {
  return share(value, undefined, true);
}
