const MAX_DEPTH = 100;
const MAX_SIZE = 1_000_000;

/** Where the writing of one key stands. */
interface Progress {
  /** The objects around the value that is being written. */
  readonly parents: object[];
  /** The values and characters so far. */
  size: number;
  readonly maxBytes: number;
}

function refuse(what: string): never {
  throw new TypeError(`A query's arguments are its key, and cannot hold ${what}. Pass plain data, such as an id.`);
}

function writeValue(value: unknown, progress: Progress): string {
  progress.size += typeof value === "string" ? value.length + 1 : 1;
  if (progress.size > MAX_SIZE) refuse(`over ${MAX_SIZE} values and characters`);
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function" || typeof value === "symbol") refuse(`a ${typeof value}`);
  if (typeof value !== "object" || !value) return `${value}`;

  const { parents } = progress;
  if (parents.includes(value)) refuse("a cycle");
  if (parents.push(value) > MAX_DEPTH) refuse(`over ${MAX_DEPTH} levels`);
  const text = Array.isArray(value) ? writeArray(value, progress) : writeObject(value, progress);
  parents.pop();
  return text;
}

function writeArray(items: readonly unknown[], progress: Progress): string {
  let text = "";
  for (let index = 0; index < items.length; index++) text += (index ? "," : "") + writeValue(items[index], progress);
  return `[${text}]`;
}

function writeObject(value: object, progress: Progress): string {
  const prototype = Object.getPrototypeOf(value);
  if (prototype && Object.getPrototypeOf(prototype)) {
    const className: string = prototype.constructor.name;
    return `${className}(${writeInstance(value, className, progress)})`;
  }
  let text = "";
  for (const name of Object.keys(value).sort()) {
    const field = (value as Record<string, unknown>)[name];
    if (field !== undefined) text += `${text && ","}${writeValue(name, progress)}:${writeValue(field, progress)}`;
  }
  return `{${text}}`;
}

function writeInstance(value: object, className: string, progress: Progress): string {
  if (value instanceof Map || value instanceof Set) {
    const members = [...value].map((member) => writeValue(member, progress));
    return members.sort().join();
  }
  const view = value instanceof ArrayBuffer ? new DataView(value) : value;
  if (ArrayBuffer.isView(view)) {
    if (view.byteLength > progress.maxBytes) refuse(`over ${progress.maxBytes} bytes`);
    return writeValue(new Uint8Array(view.buffer, view.byteOffset, view.byteLength).join(), progress);
  }
  if (/^(Date|Number|Boolean|BigInt)$/.test(className)) return writeValue(value.valueOf(), progress);
  if (/^(RegExp|String|URL|URLSearchParams)$/.test(className)) return writeValue(`${value}`, progress);
  refuse(`an instance of ${className}`);
}

/**
 * The cache key of an argument list: its JSON with object keys sorted. What JSON cannot say is written bare
 * (`undefined`, `1n`, `Date(0)`), so that it never collides with a string.
 */
export function keyOf(args: readonly unknown[]): string {
  return boundedKeyOf(args, MAX_SIZE);
}

/** As `keyOf`, but binary data of more than `maxBytes` is refused before it is read. */
export function boundedKeyOf(args: readonly unknown[], maxBytes: number): string {
  return writeArray(args, { parents: [args], size: 1, maxBytes });
}

/** What a cache files an entry under. */
export type EntryKey = string | number;

/** The key of an entry. One id, the most common argument list by far, is its own key and needs no text. */
export function entryKeyOf(args: readonly unknown[]): EntryKey {
  const id = args.length === 1 ? args[0] : undefined;
  // The text of every argument list starts with a bracket.
  const isId = typeof id === "number" || (typeof id === "string" && id[0] !== "[" && id.length < 1000);
  return isId ? id : keyOf(args);
}
