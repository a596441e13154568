type Data = Record<string, unknown>;

/**
 * A frozen copy of `next` in which every part that equals its place in `old` is that old part, so that React can
 * skip it. With `writable` the copy is not frozen. Class instances and React elements are kept as they are.
 */
export function share<T>(next: T, old?: unknown, writable?: boolean, seen?: Map<unknown, unknown>): T {
  if (!next || typeof next !== "object" || next === old) return next;
  const prototype = Object.getPrototypeOf(next);
  const alike = !!old && Object.getPrototypeOf(old) === prototype;
  if (prototype === Date.prototype) return (alike && +(old as Date) === +next ? old : new Date(+next)) as T;

  const isMap = prototype === Map.prototype;
  const isCollection = isMap || prototype === Set.prototype;
  const isArray = Array.isArray(next);
  if (!isCollection && !isArray && ((prototype && prototype !== Object.prototype) || "$$typeof" in next)) return next;
  if (seen?.has(next)) return seen.get(next) as T;

  const copy = isCollection ? new prototype.constructor() : isArray ? [] : prototype ? {} : Object.create(null);
  (seen ??= new Map()).set(next, copy);
  let same = alike;
  if (isCollection) {
    const before = alike ? [...(old as Set<unknown>)] : [];
    const items = share([...(next as unknown as Set<[unknown, unknown]>)], before, writable, seen);
    for (const item of items) copy[isMap ? "set" : "add"](...(isMap ? item : [item]));
    same &&= items === (before as unknown);
  } else {
    const keys = Object.keys(next);
    const oldKeys = alike ? Object.keys(old as Data) : keys;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      const before = alike && Object.hasOwn(old as Data, key) ? (old as Data)[key] : undefined;
      const value = share((next as Data)[key], before, writable, seen);
      // Assigning this key would swap the copy's prototype.
      if (key === "__proto__") Object.defineProperty(copy, key, { value, enumerable: true, writable: true });
      else copy[key] = value;
      same &&= Object.is(value, before) && key === oldKeys[index];
    }
    same &&= keys.length === oldKeys.length;
  }
  const result = same ? old : writable ? copy : Object.freeze(copy);
  seen.set(next, result);
  return result;
}

/** A deep copy that may be changed. */
export function clone<T>(value: T): T {
  return share(value, undefined, true);
}
