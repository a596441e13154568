import type { FieldNode } from "./field-tree.ts";
import { accepts, type Shape } from "./shape.ts";

/** One place in a schema's input, with the values that the sent text may stand for. */
export interface Field {
  /** The dotted path as the form counts: it differs from the input's where the form's indexes have gaps. */
  path: string;
  /** The name under which it was sent. It differs from the path for the items of a repeated name. */
  name: string;
  node: FieldNode;
  shapes: Shape[];
  options: ReadOptions;
  /** The possible values, likeliest first. */
  readings: Reading[];
  /** The index of the reading in use. */
  chosen: number;
}

/** What all the fields of one input share. */
export interface ReadOptions {
  /** Gives one more value that a text may stand for, or the text itself. */
  parse?: (text: string) => unknown;
  /** How many more rows may be added for indexes that were not sent. */
  gapsLeft: number;
}

/** A plain value, or an object or a list whose parts are fields with readings of their own. */
export type Reading = { value: unknown } | { type: "object" | "array" | "set"; parts: Map<string, Field> };

/** Whether a field has a reading that was not tried yet. */
export function hasNextReading({ readings, chosen }: Field): boolean {
  return chosen + 1 < readings.length;
}

/** The parts of the reading in use, if it has any. */
export function partsOf({ readings, chosen }: Field): Map<string, Field> | undefined {
  const reading = readings[chosen]!;
  return "parts" in reading ? reading.parts : undefined;
}

/** The fields on the way to a path, from the root down to the deepest that there is. */
export function fieldsAlong(root: Field, path: string[]): Field[] {
  const fields = [root];
  for (const key of path) {
    const part = partsOf(fields.at(-1)!)?.get(key);
    if (!part) break;
    fields.push(part);
  }
  return fields;
}

// Valibot gives a field's own message only if its key is there. In a union the key could spoil another object's match.
function keepsKeyWhenEmpty({ node, shapes }: Field, parentShapes: Shape[]): boolean {
  const isRequired = shapes.length > 0 && !accepts(shapes, "undefined") && !accepts(shapes, "unknown");
  return isRequired && node.values.length > 0 && parentShapes.filter(({ type }) => type === "object").length === 1;
}

/** The value that the readings in use make. */
export function valueOf({ readings, chosen, shapes }: Field): unknown {
  const reading = readings[chosen]!;
  if ("value" in reading) return reading.value;
  const entries = [...reading.parts].map(([key, part]) => [key, valueOf(part)] as const);
  if (reading.type === "object") {
    const kept = entries.filter(
      ([key, value]) => value !== undefined || keepsKeyWhenEmpty(reading.parts.get(key)!, shapes),
    );
    return Object.fromEntries(kept);
  }
  const items = entries.map(([, value]) => value);
  return reading.type === "set" ? new Set(items) : items;
}
