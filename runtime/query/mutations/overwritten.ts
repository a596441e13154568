import { isCollection, isObject, type Fields } from "../../pub/plain.ts";
import { share } from "../values/share.ts";

/** What a recipe was given, and what it made of that. */
export interface Change {
  readonly input: unknown;
  readonly output: unknown;
}

function collectRows(
  before: readonly unknown[],
  after: readonly unknown[],
  found: unknown[],
  seen: Set<unknown>,
): void {
  if (before.length === after.length) {
    before.forEach((row, index) => collect(row, after[index], found, seen));
  } else if (before.length < after.length) {
    // Any new row may be the server's version of the added one.
    found.push(before.length);
  } else {
    const kept = new Set(after);
    for (const row of before) if (!kept.has(row)) found.push(row);
  }
}

function collect(before: unknown, after: unknown, found: unknown[], seen: Set<unknown>): void {
  if (Object.is(before, after) || seen.has(after)) return;
  const areAlike = isObject(before) && isObject(after) && before.constructor === after.constructor;
  if (!areAlike || before instanceof Date) return void found.push(before);
  seen.add(after);
  if (Array.isArray(before) || isCollection(before)) {
    collectRows([...before.values()], [...(after as unknown as unknown[]).values()], found, seen);
  } else {
    for (const key of Object.keys({ ...before, ...after })) collect(before[key], (after as Fields)[key], found, seen);
  }
}

/** The values that a change wrote over, wherever they stood. */
function overwrittenBy({ input, output }: Change): unknown[] {
  const found: unknown[] = [];
  collect(input, output, found, new Set());
  return found;
}

/** Whether two runs of a recipe wrote over equal values. If not, the data has changed just where the recipe writes. */
export function overwriteTheSame(first: Change, second: Change): boolean {
  if (first.input === second.input) return true;
  const overwritten = share(overwrittenBy(first));
  return share(overwrittenBy(second), overwritten) === overwritten;
}
