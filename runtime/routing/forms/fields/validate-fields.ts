import type { StandardSchemaV1 } from "@standard-schema/spec";
import { avoidFallbacks } from "./fallbacks.ts";
import { isBlank } from "./field-tree.ts";
import { type Field, fieldsAlong, hasNextReading, partsOf, valueOf } from "./field.ts";
import { expectsText, isAboutType, isFromRefinement, pathOf } from "./issues.ts";
import { createFieldAt } from "./readings.ts";
import type { Validate } from "./run-schema.ts";
import { accepts } from "./shape.ts";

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

type Complaints = Map<Field, Complaint[]>;

// Refinements may ask a database. All fields move on to their next reading together, so this is rarely reached.
const MAX_PASSES = 12;

/** Whether an issue with an empty field must stand, although another reading might get past the schema. */
function isFinal(field: Field, issue: StandardSchemaV1.Issue): boolean {
  if (!isBlank(field.node)) return false;
  // A schema that coerces would take the `false` of an unticked checkbox for 0, or for a day in 1970.
  if (valueOf(field) === undefined) return expectsText(issue);
  // An app's own rule against an empty string must not be got around by leaving the field out.
  return isFromRefinement(issue) && accepts(field.shapes, "string");
}

/** Sorts one pass's issues by field, and finds the fields that have another reading to offer. */
function sortIssues(
  root: Field,
  issues: readonly StandardSchemaV1.Issue[],
): { latest: Complaints; retries: Set<Field> } {
  const latest: Complaints = new Map();
  const retries = new Set<Field>();
  for (const issue of issues) {
    const path = pathOf(issue);
    const fields = fieldsAlong(root, path);
    let field = fields.at(-1)!;
    // Where a schema does not list its keys, an issue is the only sign of a field that nothing was sent for.
    const siblings = fields.length === path.length && accepts(field.shapes, "unknown") && partsOf(field);
    if (siblings && !isFromRefinement(issue)) {
      field = createFieldAt(field, path.at(-1)!);
      siblings.set(path.at(-1)!, field);
      fields.push(field);
    }
    if (!latest.has(field)) latest.set(field, []);
    latest.get(field)!.push({ issue, below: path.slice(fields.length - 1) });

    const retry = isFinal(field, issue) ? undefined : fields.findLast(hasNextReading);
    if (retry) retries.add(retry);
  }
  return { latest, retries };
}

// "Expected a number" may be about a reading that was only tried. It says more when it is about a few of a list's items,
// and any other complaint says more still.
function weigh(complaints: Complaint[]): number {
  const aboutType = complaints.filter(({ issue }) => isAboutType(issue));
  return aboutType.some(({ below }) => !below.length) ? -Infinity : -aboutType.length;
}

function toFieldIssue(field: Field, { issue, below }: Complaint): FieldIssue {
  const path = (field.path ? [field.path, ...below] : below).join(".");
  return { path, name: field.node.values.length ? field.name : path, message: issue.message };
}

/** An app's preprocessor may count on text, and throw for any other reading. That only refuses the reading. */
function tolerating(validate: Validate): Validate {
  return async (input) => {
    try {
      return await validate(input);
    } catch (error) {
      if (error instanceof TypeError && /is not a function|Cannot read prop|BigInt/.test(error.message))
        return { issues: [] };
      throw error;
    }
  };
}

/** Runs a schema on the likeliest reading of each field, and again while a refused field has another to offer. */
export async function validateFields(
  validate: Validate,
  root: Field,
): Promise<{ value: unknown } | { issues: FieldIssue[] }> {
  const weightiest: Complaints = new Map();
  let result = await validate(valueOf(root));
  let passesLeft = MAX_PASSES - 1;
  while (result.issues) {
    const { latest, retries } = sortIssues(root, result.issues);
    for (const [field, complaints] of latest) {
      const known = field.chosen ? weightiest.get(field) : undefined;
      if (!known || weigh(complaints) > weigh(known)) weightiest.set(field, complaints);
    }
    const issues = [...latest.keys()].flatMap((field) => weightiest.get(field)!.map((one) => toFieldIssue(field, one)));
    if (!retries.size || !passesLeft--) return { issues };

    // Where a whole schema is undescribed, a second reading is routine, and what it throws is a fault in the app.
    const isRoutine = (field: Field): boolean =>
      accepts(root.shapes, "unknown") && !!latest.get(field)?.some(({ issue }) => isAboutType(issue));
    const isGuessing = [...retries].some((field) => accepts(field.shapes, "unknown") && !isRoutine(field));
    for (const field of retries) field.chosen++;
    result = await (isGuessing ? tolerating(validate) : validate)(valueOf(root));
    if (result.issues?.length === 0) return { issues };
  }
  return { value: await avoidFallbacks(tolerating(validate), root, result.value, passesLeft) };
}
