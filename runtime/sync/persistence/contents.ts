// Objects, arrays, Maps and Sets, all seen as ordered lists of named members.
import { stringify } from "devalue";
import { type Container, type Fields, isObject, isPlain } from "../../pub/plain.ts";

/** A container's members, each under a name that is the same in every tab. `key` is an object's or a Map's own. */
export type Members = Map<unknown, { key?: unknown; value: unknown }>;

/** Whether a container is a plain object. */
export function isFields(value: unknown): value is Fields {
  return isPlain(value) && !Array.isArray(value) && !(value instanceof Map) && !(value instanceof Set);
}

/** Whether two values are both objects, arrays, Maps or Sets. */
export function isSameKind(a: unknown, b: unknown): boolean {
  if (!isPlain(a) || !isPlain(b)) return false;
  return isFields(a) ? isFields(b) : Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
}

/** Whether an object has a getter of its own under this key. */
export function hasGetter(value: unknown, key: string): boolean {
  return isFields(value) && !!Object.getOwnPropertyDescriptor(value, key)?.get;
}

/** A text that equal values share, or the value itself if it cannot be stored. */
function fingerprint(value: unknown): unknown {
  try {
    return stringify(value);
  } catch {
    return value;
  }
}

/** Whether two values would be stored alike. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (isObject(a) && isObject(b) && fingerprint(a) === fingerprint(b));
}

/** The `id` of a row, if it has one. */
export function idOf(row: unknown): unknown {
  return isFields(row) && !isObject(row.id) ? row.id : undefined;
}

/** An item is named by its `id` or else by its contents, and by how many such items come before it. */
function namedItems(items: Iterable<unknown>): Members {
  const counts = new Map<unknown, number>();
  const members: Members = new Map();
  for (const value of items) {
    const id = idOf(value);
    const text = fingerprint(id === undefined ? value : { id });
    const count = counts.get(text) ?? 0;
    counts.set(text, count + 1);
    members.set(typeof text === "string" ? `${count} ${text}` : {}, { value });
  }
  return members;
}

/** The members of plain data. */
export function membersOf(container: Container): Members {
  if (Array.isArray(container) || container instanceof Set) return namedItems(container);
  if (container instanceof Map)
    return new Map([...container].map(([key, value]) => [fingerprint(key), { key, value }]));
  return new Map(Object.entries(container).map(([key, value]) => [key, { key, value }]));
}

/** A container of the same kind as `like`, with these members. */
export function fromMembers(like: Container, members: readonly { key?: unknown; value: unknown }[]): Container {
  const values = members.map(({ value }) => value);
  if (Array.isArray(like)) return values;
  if (like instanceof Set) return new Set(values);
  const pairs = members.map(({ key, value }) => [key, value] as const);
  return like instanceof Map ? new Map(pairs) : (Object.fromEntries(pairs) as Fields);
}

/** A snapshot without the getters that `initial` has in the same places. The pub computes those by itself. */
export function withoutGetters<Value>(value: Value, initial: unknown, above: readonly unknown[] = []): Value {
  if (!isFields(value) || !isFields(initial) || above.includes(value)) return value;
  const keys = Object.keys(value).filter((key) => !hasGetter(initial, key));
  const path = [...above, value];
  return Object.fromEntries(keys.map((key) => [key, withoutGetters(value[key], initial[key], path)])) as Value;
}

/** The reverse: a stored value with the getters of `initial`. */
export function withGetters<Value>(value: Value, initial: unknown, above: readonly unknown[] = []): Value {
  if (!isFields(value) || !isFields(initial) || above.includes(value)) return value;
  const result: Fields = { ...value };
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(initial))) {
    if (descriptor.get) Object.defineProperty(result, key, descriptor);
    else if (Object.hasOwn(value, key)) result[key] = withGetters(value[key], descriptor.value, [...above, value]);
  }
  return result as Value;
}
