const MAX_TEXT = 60;
const MAX_FIELDS = 3;

/** A key or an index, and what is under it. */
export type Field = [label: string, value: unknown];

function* fields(value: object): Generator<Field> {
  if (value instanceof Map) for (const [key, item] of value) yield [preview(key, 0), item];
  else if (value instanceof Set || Array.isArray(value)) {
    let index = 0;
    for (const item of value) yield [String(index++), item];
  } else if (!ArrayBuffer.isView(value)) {
    for (const key of value instanceof Error ? Object.getOwnPropertyNames(value) : Object.keys(value)) {
      // Looking at data must run none of the app's code. Browsers make an error's stack a getter of their own.
      const isGetter = !(value instanceof Error) && Object.getOwnPropertyDescriptor(value, key)?.get;
      yield [key, isGetter || (value as Record<string, unknown>)[key]];
    }
  }
}

/** The first `limit` fields of any value. */
export function fieldsOf(value: unknown, limit: number): Field[] {
  const found: Field[] = [];
  try {
    if (typeof value === "object" && value) for (const field of fields(value)) if (found.push(field) >= limit) break;
  } catch {
    // Its preview says that it cannot be read.
  }
  return found;
}

function previewObject(value: object, depth: number): string {
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (value instanceof Response) return `Response ${value.status} ${value.statusText}`.trim();
  if (value instanceof URL || value instanceof RegExp) return String(value);
  if (value instanceof Map) return `Map(${value.size})`;
  if (value instanceof Set) return `Set(${value.size})`;
  const isArray = Array.isArray(value);
  const kind: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  if (!isArray && kind && kind !== "Object") return String(kind);
  if (!depth) return isArray ? `Array(${value.length})` : "{…}";
  const parts = fieldsOf(value, MAX_FIELDS + 1).map(([label, item], index) =>
    index === MAX_FIELDS ? "…" : (isArray ? "" : `${label}: `) + preview(item, depth - 1),
  );
  if (!isArray) return `{${parts.join(", ")}}`;
  return `${value.length > MAX_FIELDS ? `(${value.length}) ` : ""}[${parts.join(", ")}]`;
}

/** Any value as a short line of text. */
export function preview(value: unknown, depth = 1): string {
  if (typeof value === "string")
    return JSON.stringify(value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT)}…` : value);
  if (typeof value === "function") return `ƒ ${value.name}()`;
  if (typeof value === "bigint") return `${value}n`;
  try {
    return typeof value === "object" && value ? previewObject(value, depth) : String(value);
  } catch {
    // Such as another origin's window. The log runs inside the app's write, which must not fail for its sake.
    return "(unreadable)";
  }
}
