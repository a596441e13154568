// The server's side of a paged query. Its ranges come from browsers, so nothing in them is trusted.
import { currentScope } from "../../pub/scope.ts";
import { runAs } from "../cache/context.ts";
import { definitionOf, type AnyQuery } from "../cache/definition.ts";
import type { Call } from "../cache/model.ts";
import { fetchInOrder, pageSources, type PageSource } from "./paged.ts";
import { MAX_RANGE, type AnyPages, type PageRange } from "./pages.ts";

const MAX_CURSOR_LENGTH = 2000;

function refuse(cause: string): never {
  throw new Response(cause, { status: 400, headers: { "Content-Type": "text/plain; charset=utf-8" } });
}

function isSimpleCursor(value: unknown): boolean {
  return typeof value === "string" ? value.length <= MAX_CURSOR_LENGTH : Number.isFinite(value);
}

/** Whether two objects are of one class and have the same keys, with values that `matches` accepts. */
function fieldsMatch(value: unknown, model: object, matches: (value: unknown, model: unknown) => boolean): boolean {
  if (typeof value !== "object" || !value) return false;
  if (model instanceof Date) return value instanceof Date && matches(value.getTime(), model.getTime());
  if (Array.isArray(model) ? !Array.isArray(value) || value.length !== model.length : !isRecord(value, model)) {
    return false;
  }
  const given = new Map(Object.entries(value));
  return (
    [...given.keys()].every((key) => Object.hasOwn(model, key)) &&
    Object.entries(model).every(([key, field]) => matches(given.get(key), field))
  );
}

function isRecord(...objects: object[]): boolean {
  return objects.every((object) => [Object.prototype, null].includes(Object.getPrototypeOf(object)));
}

function equals(value: unknown, model: unknown): boolean {
  return value === model || (typeof model === "object" && !!model && fieldsMatch(value, model, equals));
}

function hasShapeOf(value: unknown, model: unknown): boolean {
  if (value === model) return true;
  if (model === null || model === undefined) return isSimpleCursor(value);
  if (typeof model === "object") return fieldsMatch(value, model, hasShapeOf);
  if (typeof value !== typeof model) return false;
  return typeof value === "boolean" || isSimpleCursor(typeof value === "bigint" ? String(value) : value);
}

async function validCursor(name: string, { first, cursor: schema }: PageSource, cursor: unknown): Promise<unknown> {
  if (equals(cursor, first)) return first;
  if (schema) {
    const verdict = await schema["~standard"].validate(cursor);
    if (!verdict.issues) return verdict.value;
    refuse(`Query "${name}": the cursor does not pass its "cursor" schema: ${verdict.issues[0]?.message}`);
  }
  if (hasShapeOf(cursor, first)) return cursor;
  refuse(
    `Query "${name}": the cursor must have the shape and types of "first", with finite numbers and strings of at ` +
      `most ${MAX_CURSOR_LENGTH} characters. To accept others, give paged() a "cursor" schema.`,
  );
}

/** How a query, or a function that is to become one, keeps its pages. Undefined unless it came from `paged`. */
export function pagingOf(query: AnyQuery | ((...args: never) => unknown)): { maxPages?: number } | undefined {
  const source = pageSources.get(typeof query === "function" ? query : definitionOf(query).fn);
  if (!source) return undefined;
  return Number.isFinite(source.maxPages) ? { maxPages: source.maxPages } : {};
}

/** Fetches the pages that a browser asks for, and caches nothing. A bad range rejects with a 400 `Response`. */
export async function loadPages(query: AnyQuery, args: readonly unknown[], range: PageRange): Promise<AnyPages> {
  const { name, fn } = definitionOf(query);
  const source = pageSources.get(fn) ?? refuse(`Query "${name}" is not paged, so it takes no range of pages.`);
  const limit = Math.min(source.maxPages ?? MAX_RANGE, MAX_RANGE);
  const count = range?.count;
  if (!Number.isInteger(count) || count < 1 || count > limit) {
    refuse(`Query "${name}": the number of pages must be an integer from 1 to ${limit}.`);
  }
  const from = await validCursor(name, source, range.from);
  const call: Call = { scope: currentScope(), isAbortable: false, controller: undefined };
  return runAs(call, () => fetchInOrder(source, args, { from, count }), []);
}
