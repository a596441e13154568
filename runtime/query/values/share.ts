import { isObject, isPlain, replaceObjects, type Fields } from "../../pub/plain.ts";
import { shallowCopy } from "./copy.ts";
import { contentsAreEqual, isEqual } from "./equal.ts";
import { freeze, isFrozen, warnOfGetters } from "./freeze.ts";

/** Gives the part of the old payload that a child of the new one most likely stands for. */
type OldChildFinder = (child: object, key: unknown) => unknown;

const checkGetters = process.env.NODE_ENV !== "production" ? warnOfGetters : undefined;

/** The dates that payloads own. Any other is copied, since a date cannot be frozen. */
const ownDates = /* @__PURE__ */ new WeakSet<object>();

function idOf(row: unknown): unknown {
  const id = isPlain(row) ? (row as Fields).id : undefined;
  return isObject(id) ? undefined : id;
}

/** A text that equal values share, and most others do not. */
function fingerprint(value: unknown, depth = 3): string {
  if (!isObject(value)) return String(value);
  if (value instanceof Date) return String(+value);
  if (!depth || !isPlain(value)) return "";
  const id = idOf(value);
  if (id !== undefined) return String(id);
  return Object.values(value)
    .map((field) => fingerprint(field, depth - 1))
    .join();
}

/**
 * Called for each new row in turn. A row mostly follows the same row as before. One that does not is looked up among
 * all, since rows may have been added, removed or moved.
 */
function oldRowFinder(oldRows: readonly object[]): OldChildFinder {
  let places: Map<string, number> | undefined;
  let place = -1;
  return (row) => {
    const expected = oldRows[++place];
    if (row === expected) return row;
    const id = idOf(row);
    if (id === undefined ? isEqual(row, expected) : id === idOf(expected)) return expected;
    places ??= new Map(oldRows.map((oldRow, index) => [fingerprint(oldRow), index]));
    place = places.get(fingerprint(row)) ?? place;
    return oldRows[place];
  };
}

function oldChildFinder(old: object): OldChildFinder {
  if (old instanceof Map) return (_, key) => old.get(key);
  if (old instanceof Set || Array.isArray(old)) return oldRowFinder([...old].filter(isObject));
  return (_, key) => (old as Fields)[key as string];
}

function shareDate(date: Date): Date {
  if (ownDates.has(date)) return date;
  const copy = new Date(+date);
  ownDates.add(copy);
  return copy;
}

/** `copies` holds what each object has become, so that cycles and objects that occur twice stay as they were. */
function shareObject(next: object, old: unknown, copies: Map<object, object>): unknown {
  if (old && isEqual(next, old)) return old;
  if (!isPlain(next)) return Object.getPrototypeOf(next) === Date.prototype ? shareDate(next as Date) : next;
  const known = copies.get(next);
  if (known) return known;

  checkGetters?.(next);
  const copy = shallowCopy(next);
  copies.set(next, copy);
  const comparable = isObject(old) && Object.getPrototypeOf(old) === Object.getPrototypeOf(next) && isFrozen(old);
  const findOld = comparable ? oldChildFinder(old) : undefined;
  replaceObjects(copy, (child, key) => {
    const oldChild = findOld?.(child, key);
    return child === oldChild ? child : shareObject(child, oldChild, copies);
  });

  let result = freeze(copy);
  if (comparable && contentsAreEqual(copy, old, 0)) result = old;
  // It is frozen throughout, such as a row that `set` has moved to another list.
  else if (isFrozen(next) && contentsAreEqual(copy, next, 0)) result = next;
  if (result !== copy) copies.set(next, result);
  return result;
}

/**
 * A frozen copy of `next` in which every part that equals a part of `old` is that old part, so that React can skip it.
 * What a pub would not wrap is kept as it is, except for dates.
 */
export function share<T>(next: T, old?: unknown): T {
  return isObject(next) && next !== old ? (shareObject(next, old, new Map()) as T) : next;
}
