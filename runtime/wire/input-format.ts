/** The header that marks a body as written by `encodeInput`. Its value is the format's version. */
export const INPUT_HEADER = "X-Layers-Input";

/** The version of the format that this file writes. */
export const INPUT_VERSION = "1";

/**
 * JSON in which every array starts with a tag that says what it holds. There are no references and no holes, so an
 * input is never larger than its text. With files, the JSON is the multipart field "input", and each `File` or `Blob`
 * tag takes the next field named "file". A Map lists key, value, key, value.
 */
type Encoded =
  | string
  | number
  | boolean
  | null
  | { [key: string]: Encoded }
  | [tag: "undefined"]
  | [tag: "Number" | "BigInt", digits: string]
  | [tag: "Date", time: number]
  | [tag: "Blob", type: string]
  | [tag: "File", type: string, name: string, lastModified: number]
  | ["Array" | "Set" | "Map", ...Encoded[]];

/** What to pass to `fetch`. */
export interface EncodedInput {
  body: BodyInit;
  headers: Record<string, string>;
}

function refuse(path: string, what: string): never {
  throw new TypeError(`Cannot send ${path}: it is ${what}. Pass plain data, Dates, Maps, Sets, BigInts or Files.`);
}

function encode(value: unknown, path: string, parents: unknown[], files: Blob[]): Encoded {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (value === undefined) return ["undefined"];
  if (typeof value === "bigint") return ["BigInt", `${value}`];
  if (Object.is(value, -0)) return ["Number", "-0"];
  if (typeof value === "number") return Number.isFinite(value) ? value : ["Number", `${value}`];
  if (typeof value !== "object") refuse(path, `a ${typeof value}`);
  if (value instanceof Date) return ["Date", value.getTime()];
  if (value instanceof Blob) {
    files.push(value);
    return value instanceof File ? ["File", value.type, value.name, value.lastModified] : ["Blob", value.type];
  }

  if (parents.includes(value)) refuse(path, "inside itself");
  const lineage = [...parents, value];
  const encodeChild = (child: unknown, key: unknown): Encoded => encode(child, `${path}.${key}`, lineage, files);
  if (Array.isArray(value)) return ["Array", ...Array.from(value, encodeChild)];
  if (value instanceof Set) return ["Set", ...Array.from(value, encodeChild)];
  if (value instanceof Map) {
    return ["Map", ...[...value].flatMap((pair, index) => pair.map((part) => encodeChild(part, index)))];
  }
  // A plain object may come from another realm, whose Object.prototype is not ours.
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype && Object.getPrototypeOf(prototype)) refuse(path, `an instance of ${prototype.constructor.name}`);
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, encodeChild(child, key)]));
}

/** Writes a mutation's input as a request body. `FormData` and `URLSearchParams` go as the forms that they are. */
export function encodeInput(input: unknown): EncodedInput {
  if (input instanceof FormData || input instanceof URLSearchParams) return { body: input, headers: {} };
  const files: Blob[] = [];
  const json = JSON.stringify(encode(input, "input", [], files));
  const headers = { [INPUT_HEADER]: INPUT_VERSION };
  if (!files.length) return { body: json, headers: { ...headers, "Content-Type": "application/json" } };
  const body = new FormData();
  body.append("input", json);
  for (const file of files) body.append("file", file, "file");
  return { body, headers };
}
