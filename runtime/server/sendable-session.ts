import type { BaseSession } from "../routing/access/session-types.ts";

function cannotSend(path: string, what: string): never {
  const advice = "Keep to plain data, Dates, Maps, Sets and BigInts.";
  throw new Error(`The session cannot be sent to the browser: the value at "${path}" is ${what}. ${advice}`);
}

// `copies` holds the objects that were met before, so that shared and circular references stay so.
function copyValue(value: unknown, path: string, copies: Map<object, unknown>): unknown {
  if (typeof value === "function") return undefined;
  if (typeof value === "symbol") cannotSend(path, "a symbol");
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date || value instanceof RegExp || value instanceof URL) return value;
  if (value instanceof Promise) cannotSend(path, "a promise");
  if (value instanceof Error) cannotSend(path, "an error");
  return copies.get(value) ?? copyContainer(value, path, copies);
}

function copyContainer(value: object, path: string, copies: Map<object, unknown>): object {
  const copyOf = (item: unknown, step: string): unknown => copyValue(item, path + step, copies);
  const remember = <Copy>(copy: Copy): Copy => {
    copies.set(value, copy);
    return copy;
  };
  if (Array.isArray(value)) {
    const list = remember<unknown[]>([]);
    for (const item of value) list.push(copyOf(item, `[${list.length}]`));
    return list;
  }
  if (value instanceof Set) {
    const set = remember(new Set());
    for (const item of value) set.add(copyOf(item, `[${set.size}]`));
    return set;
  }
  if (value instanceof Map) {
    const map = remember(new Map());
    for (const [key, item] of value) {
      const step = `[${typeof key === "string" ? key : map.size}]`;
      map.set(copyOf(key, step), copyOf(item, step));
    }
    return map;
  }
  const fields = remember<Record<string, unknown>>({});
  for (const [key, item] of Object.entries(value)) {
    if (key === "__proto__") cannotSend(`${path}.${key}`, "under a key that no object can hold");
    fields[key] = copyOf(item, `.${key}`);
  }
  return fields;
}

/**
 * A session as the browser gets it, with a document or with a click. As in React Router's encoding, a class instance
 * becomes its own fields, and a function `undefined`. What cannot travel both ways is an error that names its path.
 */
export function sendableSession(session: BaseSession | null): BaseSession | null {
  if (!session) return null;
  const copies = new Map<object, unknown>();
  const copy = copyContainer(session, "session", copies) as BaseSession;
  // A database library's record may have these as getters of its class, and the browser's guards need them.
  copy.roles = copyValue(session.roles, "session.roles", copies) as BaseSession["roles"];
  if (session.id !== undefined) copy.id = copyValue(session.id, "session.id", copies) as BaseSession["id"];
  return copy;
}
