import type { StandardSchemaV1 } from "@standard-schema/spec";

/** One message for each dotted path, such as `"stops.0.port"`. The path `""` is the whole input. */
export type Issues = Record<string, string>;

/** A schema's output, or what it refused. */
export type Validated = { value: unknown } | { issues: Issues };

/** The keys that lead to the value that an issue is about. A step into a Set has none. */
export function pathOf({ path = [] }: StandardSchemaV1.Issue): string[] {
  const keys = Array.from(path, (step) => (typeof step === "object" ? step?.key : step));
  return keys.filter((key) => key !== undefined && typeof key !== "object").map(String);
}

/** Keeps the first message of each path. Any path becomes an own key, `__proto__` too. */
export function collectIssues(messages: Iterable<[path: string, message: string]>): Issues {
  const first = new Map<string, string>();
  for (const [path, message] of messages) if (!first.has(path)) first.set(path, message);
  return Object.fromEntries(first);
}

/** The standard gives issues no kind, so this joins what Zod, ArkType (`code`) and Valibot (the others) call it. */
function kindOf(issue: StandardSchemaV1.Issue): string {
  const { code, kind, type } = issue as { code?: string; kind?: string; type?: string };
  return String(code ?? (kind === "schema" ? kind : type));
}

/** Whether an issue says no more than that the value has the wrong type. */
export function isAboutType(issue: StandardSchemaV1.Issue): boolean {
  return /^(invalid_type|domain|proto|schema)$/.test(kindOf(issue));
}

/** Whether an issue says that a string, a number or a date was expected. */
export function expectsText(issue: StandardSchemaV1.Issue): boolean {
  const { expected } = issue as { expected?: unknown };
  return kindOf(issue) === "invalid_date" || /^(string|number|bigint|date)$/i.test(String(expected));
}

/** Whether an issue comes from a function of the app's own. */
export function isFromRefinement(issue: StandardSchemaV1.Issue): boolean {
  return /^(custom|predicate)$|check$/.test(kindOf(issue));
}
