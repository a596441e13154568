import type { StandardSchemaV1 } from "@standard-schema/spec";
import { isBlank } from "./field-tree.ts";
import { isAboutType, isFromRefinement, pathOf } from "./issues.ts";
import { addUnsentField, type Field, valueOf } from "./readings.ts";
import { accepts } from "./shape.ts";

/** Runs a schema on an input. */
export type Validate = StandardSchemaV1.Props["validate"];

/** A schema's message, with the dotted path that it is about and the name of the field that was sent. */
export interface FieldIssue {
  path: string;
  name: string;
  message: string;
}

/** An issue, with the keys that lead from the nearest field to what it is about. */
interface Complaint {
  issue: StandardSchemaV1.Issue;
  below: string[];
}

// Refinements may ask a database. All fields move on to their next reading together, so this is rarely reached.
const MAX_PASSES = 12;

function partsOf({ readings, chosen }: Field): Map<string, Field> | undefined {
  const reading = readings[chosen]!;
  return "parts" in reading ? reading.parts : undefined;
}

/** The fields on the way to a path, from the root down to the deepest that there is. */
function fieldsAlong(root: Field, path: string[]): Field[] {
  const fields = [root];
  for (const key of path) {
    const part = partsOf(fields.at(-1)!)?.get(key);
    if (!part) break;
    fields.push(part);
  }
  return fields;
}

const hasNextReading = ({ readings, chosen }: Field): boolean => chosen + 1 < readings.length;

// "Expected a number" may be about a reading that was only tried, so any other complaint says more.
function weigh(complaints: Complaint[]): number {
  const aboutType = complaints.find(({ issue }) => isAboutType(issue));
  return aboutType ? Math.min(aboutType.below.length, 1) : 2;
}

/** Sorts one pass's issues by field, and finds the fields that have another reading to offer. */
function sortIssues(root: Field, issues: readonly StandardSchemaV1.Issue[]): { complaints: Map<Field, Complaint[]>; retries: Set<Field> } {
  const complaints = new Map<Field, Complaint[]>();
  const retries = new Set<Field>();
  for (const issue of issues) {
    const path = pathOf(issue);
    let fields = fieldsAlong(root, path);
    const parent = fields.at(-1)!;
    const parts = partsOf(parent);
    if (parts && fields.length === path.length && accepts(parent.shapes, "unknown") && !isFromRefinement(issue)) {
      addUnsentField(parent, parts, path.at(-1)!);
      fields = fieldsAlong(root, path);
    }
    const field = fields.at(-1)!;
    if (!complaints.has(field)) complaints.set(field, []);
    complaints.get(field)!.push({ issue, below: path.slice(fields.length - 1) });

    // An app's own rule against an empty string must not be got around by leaving the field out.
    const isFinal = isFromRefinement(issue) && accepts(field.shapes, "string") && isBlank(field.node);
    const retry = isFinal ? undefined : fields.findLast(hasNextReading);
    if (retry) retries.add(retry);
  }
  return { complaints, retries };
}

// Whether a schema gave back what it was given, with defaults at most.
function keeps(output: unknown, input: unknown): boolean {
  if (typeof input !== "object" || !input || typeof output !== "object" || !output) return output === input;
  if (input instanceof Date) return output instanceof Date && +input === +output;
  return Object.entries(input).every(([key, value]) => keeps(Reflect.get(output, key), value));
}

/** The fields that have another reading, and whose present one is not in the schema's output. */
function findUnkept(field: Field, output: unknown): Field[] {
  if (hasNextReading(field) && !isBlank(field.node)) return keeps(output, valueOf(field)) ? [] : [field];
  return [...(partsOf(field) ?? [])].flatMap(([key, part]) => findUnkept(part, Object(output)[key]));
}

function outputAt(root: Field, output: unknown, target: Field): unknown[] {
  if (root === target) return [output];
  const parts = [...(partsOf(root) ?? [])].filter(([, part]) => `${target.path}.`.startsWith(`${part.path}.`));
  return parts.flatMap(([key, part]) => outputAt(part, Object(output)[key], target));
}

/** A field with a catch accepts any reading, and gives its default for the wrong ones. One that it keeps is right. */
async function findKeptReadings(validate: Validate, root: Field, output: unknown, passes: number): Promise<unknown> {
  const accepted = new Map(findUnkept(root, output).map((field) => [field, field.chosen]));
  const open = new Set(accepted.keys());
  const giveUp = (field: Field): void => {
    field.chosen = accepted.get(field)!;
    open.delete(field);
  };
  let hasChanged = false;
  for (const field of open) field.chosen++;
  for (; open.size && passes > 1; passes--) {
    const result = await validate(valueOf(root));
    const refused = new Set(Array.from(result.issues ?? [], (issue) => fieldsAlong(root, pathOf(issue))).flat());
    const isAboutOthers = ![...open].some((field) => refused.has(field));
    for (const field of open) {
      if (!result.issues && keeps(outputAt(root, result.value, field)[0], valueOf(field))) {
        open.delete(field);
        hasChanged = true;
      } else if (isAboutOthers || refused.has(field)) {
        if (hasNextReading(field)) field.chosen++;
        else giveUp(field);
      }
    }
  }
  open.forEach(giveUp);
  if (!hasChanged) return output;
  const result = await validate(valueOf(root));
  return result.issues ? output : result.value;
}

/** Runs a schema on the likeliest reading of each field, and again while a refused field has another to offer. */
export async function validateFields(
  validate: Validate,
  root: Field,
): Promise<{ value: unknown } | { issues: FieldIssue[] }> {
  const weightiest = new Map<Field, Complaint[]>();
  for (let passes = MAX_PASSES - 1; ; passes--) {
    const result = await validate(valueOf(root));
    if (!result.issues) return { value: await findKeptReadings(validate, root, result.value, passes) };

    const { complaints, retries } = sortIssues(root, result.issues);
    for (const [field, latest] of complaints) {
      const known = field.chosen ? weightiest.get(field) : undefined;
      if (!known || weigh(latest) > weigh(known)) weightiest.set(field, latest);
    }
    if (!retries.size || !passes) {
      const issues = [...complaints.keys()].flatMap((field) =>
        weightiest.get(field)!.map(({ issue, below }) => {
          const path = (field === root ? below : [field.path, ...below]).join(".");
          return { path, name: field.node.values.length ? field.name : path, message: issue.message };
        }),
      );
      return { issues };
    }
    for (const field of retries) field.chosen++;
  }
}
