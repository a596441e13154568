import { checkFieldCount, checkPath, quote, refuseInput } from "../../../wire/input-limits.ts";

/** Gives a function to call for each value of one input, which throws once the input passes a limit. */
function createLimitCheck(): (path: string[], children: number) => void {
  let fields = 1;
  return (path, children) => {
    checkPath(path);
    // A value that holds others is no field itself.
    if (children) fields += children - 1;
    checkFieldCount(fields);
  };
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** Gives back parsed JSON, once it is known to be within the limits. */
export function checkJson(json: unknown): unknown {
  const checkLimits = createLimitCheck();
  function check(value: unknown, path: string[]): void {
    if (!isObject(value)) return checkLimits(path, 0);
    checkLimits(path, (Array.isArray(value) ? value : Object.keys(value)).length);
    for (const [key, child] of Object.entries(value)) check(child, [...path, key]);
  }
  check(json, []);
  return json;
}

function refuseValue(path: string[]): never {
  const where = path.length ? `The field ${quote(path.join("."))}` : "The input";
  refuseInput(400, `${where} is not in the format that run() writes. Send plain JSON without its header instead.`);
}

function decodeLeaf([tag, first, name, lastModified]: unknown[], files: (string | File)[], path: string[]): unknown {
  if (tag === "undefined") return undefined;
  if (tag === "Date" && (typeof first === "number" || first === null)) return new Date(first ?? NaN);
  if (typeof first !== "string") refuseValue(path);
  if (tag === "Number" && /^(NaN|-?Infinity|-0)$/.test(first)) return Number(first);
  if (tag === "BigInt" && /^-?\d+$/.test(first)) {
    if (first.length <= 1000) return BigInt(first);
    refuseInput(400, `The BigInt at ${quote(path.join("."))} has more than 1,000 digits. Send it as a string.`);
  }

  // Each part is taken once, so that one upload cannot count as a thousand.
  const content = files.shift();
  if (typeof content !== "object") refuseValue(path);
  if (tag === "Blob") return new Blob([content], { type: first });
  if (tag !== "File" || typeof name !== "string" || typeof lastModified !== "number") refuseValue(path);
  return new File([content], name, { type: first, lastModified });
}

/** Rebuilds what `encodeInput` wrote, from its parsed JSON and its file parts, within the limits. */
export function decodeInput(json: unknown, files: (string | File)[]): unknown {
  const checkLimits = createLimitCheck();

  function decodeTagged(tagged: unknown[], path: string[]): unknown {
    const [tag] = tagged;
    if (tag !== "Array" && tag !== "Set" && tag !== "Map") {
      checkLimits(path, 0);
      return decodeLeaf(tagged, files, path);
    }
    const partsPerItem = tag === "Map" ? 2 : 1;
    const length = (tagged.length - 1) / partsPerItem;
    if (!Number.isInteger(length)) refuseValue(path);
    checkLimits(path, length);
    const parts = tagged.slice(1).map((part, index) => decode(part, [...path, `${Math.floor(index / partsPerItem)}`]));
    if (tag === "Map") return new Map(Array.from({ length }, (_, index) => [parts[2 * index], parts[2 * index + 1]]));
    return tag === "Set" ? new Set(parts) : parts;
  }

  function decode(value: unknown, path: string[]): unknown {
    if (Array.isArray(value)) return decodeTagged(value, path);
    checkLimits(path, isObject(value) ? Object.keys(value).length : 0);
    if (!isObject(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, decode(child, [...path, key])]));
  }

  return decode(json, []);
}
