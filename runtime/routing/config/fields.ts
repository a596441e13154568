import { didYouMean } from "./problems.ts";
import type { Rule } from "./types.ts";

/** Takes note of a problem. */
export type Report = (problem: string) => void;

/** Whether a value is an object with keys: no array, no function. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A rule from a test, and words for what passes it. */
export function rule(expected: string, test: (value: unknown) => boolean): Rule {
  return (value) => (test(value) ? undefined : expected);
}

const isWord = (value: unknown): value is string => typeof value === "string" && value !== "";
const isWords = (value: unknown): value is string[] => Array.isArray(value) && [...value].every(isWord);

/** Passes all. */
export const anything: Rule = () => undefined;
/** Passes true and false. */
export const flag = rule("true or false", (value) => typeof value === "boolean");
/** Passes a string that is not empty. */
export const word = rule("a string that is not empty", isWord);
/** Passes a list of such strings. */
export const words = rule("a list of strings", isWords);
/** Passes an array. */
export const list = rule("a list", Array.isArray);
/** Passes an object. */
export const record = rule("an object", isRecord);
/** Passes a list of one role or more. */
export const roles = rule(
  'a list of at least one role, such as ["admin"]. Leave the key out to admit everyone',
  (value) => isWords(value) && value.length > 0,
);

/** The keys that say who may open a route or run a mutation. */
export const ACCESS_KEYS: readonly string[] = ["roles", "signedIn", "allow"];

/** Reports unknown keys and bad values, and gives the rest. `prefix` goes before a key's name in messages. */
export function checkFields(
  given: Record<string, unknown>,
  rules: Record<string, Rule>,
  report: Report,
  prefix = "",
): Record<string, unknown> {
  const kept: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(rules, key)) {
      const known = Object.keys(rules);
      report(`unknown key "${prefix}${key}". ${didYouMean(key, known) ?? `The keys here are ${known.join(", ")}.`}`);
      continue;
    }
    // `roles: ROLES.amdin` is undefined, and must not leave a page open.
    if (value === undefined && !ACCESS_KEYS.includes(key)) continue;
    const expected = rules[key]!(value);
    if (expected) report(`"${prefix}${key}" must be ${expected}.`);
    else kept[key] = value;
  }
  return kept;
}
