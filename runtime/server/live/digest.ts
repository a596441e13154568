import { createHash } from "node:crypto";

/** A short text that stands for a longer one. */
export function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 22);
}

// JSON would write each of these as it writes other values.
function spellOut(_key: string, value: unknown): unknown {
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))) return { $: `${value}` };
  if (typeof value !== "object" || !value || Array.isArray(value)) return value;
  if (value instanceof Map || value instanceof Set) return { $: [...value] };
  if (value instanceof RegExp || value instanceof Error) return { $: `${value}` };
  if (value instanceof Promise) throw new TypeError("A promise has no digest.");
  return value;
}

/** The same text in every process for the same data. It is empty for data that holds a cycle or a promise. */
export function digestOf(data: unknown): string {
  try {
    return hashOf(JSON.stringify([data], spellOut));
  } catch {
    return "";
  }
}
