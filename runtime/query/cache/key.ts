const MAX_DEPTH = 100;
const MAX_SIZE = 1_000_000;

/**
 * The cache key of an argument list: its JSON with object keys sorted. What JSON cannot say is written bare
 * (`undefined`, `1n`, `Date(0)`), so that it never collides with a string.
 */
export function keyOf(args: readonly unknown[]): string {
  const path: unknown[] = [];
  let size = 0;

  const refuse = (what: string): never => {
    throw new TypeError(`A query's arguments are its key, and cannot hold ${what}. Pass plain data, such as an id.`);
  };

  const write = (value: unknown): string => {
    const type = typeof value;
    size += type === "string" ? (value as string).length + 1 : 1;
    if (size > MAX_SIZE) refuse(`over ${MAX_SIZE} values and characters`);
    if (type === "string") return JSON.stringify(value);
    if (type === "function" || type === "symbol") refuse(`a ${type}`);
    if (!value || type !== "object") return value + (type === "bigint" ? "n" : "");
    if (path.includes(value)) refuse("a cycle");
    if (path.push(value) > MAX_DEPTH) refuse(`over ${MAX_DEPTH} levels`);
    const text = writeObject(value as Record<string, unknown>);
    path.pop();
    return text;
  };

  const writeObject = (value: Record<string, unknown>): string => {
    let text = "";
    if (Array.isArray(value)) {
      for (const item of value) text += (text && ",") + write(item);
      return `[${text}]`;
    }
    const prototype = Object.getPrototypeOf(value);
    if (!prototype || !Object.getPrototypeOf(prototype)) {
      for (const name of Object.keys(value).sort()) {
        if (value[name] !== undefined) text += `${text && ","}${write(name)}:${write(value[name])}`;
      }
      return `{${text}}`;
    }
    const kind: string = prototype.constructor.name;
    const bytes = value as unknown as DataView;
    // prettier-ignore
    const content =
      value instanceof Map || value instanceof Set ? [...value].map(write).sort()
      : ArrayBuffer.isView(value) ? write(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).join())
      : value instanceof ArrayBuffer ? write(new Uint8Array(value).join())
      : /^(Date|Number|Boolean|BigInt)$/.test(kind) ? write(value.valueOf())
      : /^(RegExp|String|URL|URLSearchParams)$/.test(kind) ? write(`${value}`)
      : refuse(`an instance of ${kind}`);
    return `${kind}(${content})`;
  };

  return write(args);
}
