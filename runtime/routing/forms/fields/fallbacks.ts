import { isBlank } from "./field-tree.ts";
import { pathOf } from "./issues.ts";
import { type Field, fieldsAlong, hasNextReading, partsOf, valueOf } from "./field.ts";
import type { Validate } from "./run-schema.ts";
import { accepts, FALLBACK } from "./shape.ts";

/** A field whose reading the schema may have replaced with a fallback. */
interface Suspect {
  field: Field;
  /** The keys that lead to it in the input. */
  keys: string[];
  /** The reading to go back to. */
  accepted: number;
}

// Whether a schema gave back what it was given, with defaults at most.
function keeps(output: unknown, input: unknown): boolean {
  if (typeof input !== "object" || !input || typeof output !== "object" || !output) return output === input;
  if (input instanceof Date) return output instanceof Date && +input === +output;
  return Object.entries(input).every(([key, value]) => keeps(Reflect.get(output, key), value));
}

function isKept({ field, keys }: Suspect, output: unknown): boolean {
  const part = keys.reduce((parent, key) => Object(parent)[key], output);
  return keeps(part, valueOf(field));
}

function findSuspects(field: Field, keys: string[], isBelowFallback: boolean): Suspect[] {
  const mayFallBack = isBelowFallback || field.shapes.includes(FALLBACK);
  if (mayFallBack && hasNextReading(field) && !isBlank(field.node)) return [{ field, keys, accepted: field.chosen }];
  return [...(partsOf(field) ?? [])].flatMap(([key, part]) => findSuspects(part, [...keys, key], mayFallBack));
}

/**
 * A field with a catch accepts any reading, and gives its fallback for the wrong ones. So where the output differs from
 * a reading, this tries the others, and takes one that the schema keeps. It gives the best output that it finds.
 */
export async function avoidFallbacks(
  validate: Validate,
  root: Field,
  output: unknown,
  passes: number,
): Promise<unknown> {
  const suspects = findSuspects(root, [], accepts(root.shapes, "unknown"));
  const open = new Set(suspects.filter((suspect) => !isKept(suspect, output)));
  let hasFoundBetter = false;
  function giveUp(suspect: Suspect): void {
    suspect.field.chosen = suspect.accepted;
    open.delete(suspect);
  }

  for (const { field } of open) field.chosen++;
  for (; open.size && passes > 1; passes--) {
    const result = await validate(valueOf(root));
    const refused = new Set(Array.from(result.issues ?? [], (issue) => fieldsAlong(root, pathOf(issue))).flat());
    // While some are refused there is no output to judge the others by, so those wait.
    const blamed = [...open].filter(({ field }) => refused.has(field));
    for (const suspect of blamed.length ? blamed : [...open]) {
      if (!result.issues && isKept(suspect, result.value)) {
        open.delete(suspect);
        hasFoundBetter = true;
      } else if (hasNextReading(suspect.field)) suspect.field.chosen++;
      else giveUp(suspect);
    }
  }
  open.forEach(giveUp);
  if (!hasFoundBetter) return output;
  const result = await validate(valueOf(root));
  return result.issues ? output : result.value;
}
