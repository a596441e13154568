import type { StandardSchemaV1 } from "@standard-schema/spec";
import { data } from "react-router";

/** Search values by key. */
export type Search = Record<string, unknown>;

function parse(text: string): unknown {
  if (/^\d{4}-\d\d-\d\dT[\d:.]{12}Z$/.test(text)) return new Date(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

// An address holds only text, and cannot tell one value from a list of one. The schema picks among these readings.
function readingsOf(values: string[]): unknown[] {
  const parsed = values.map(parse);
  const isText = parsed.every((value, index) => value === values[index]);
  return (isText ? [values] : [values, parsed]).flatMap((list) => (values.length > 1 ? [list] : [list[0], list]));
}

function keyOf({ path: [first] = [] }: StandardSchemaV1.Issue): string {
  return String((typeof first === "object" ? first.key : first) ?? "search");
}

// "Expected a number" is about a reading that we tried, so any other complaint says more. Vendors mark it differently.
function isAboutType(issue: StandardSchemaV1.Issue): boolean {
  const { code, kind } = issue as { code?: string; kind?: string };
  return kind === "schema" || /^(invalid_type|domain|proto)$/.test(code!);
}

// Whether a schema gave back what it was given, with defaults at most.
function keeps(output: unknown, input: unknown): boolean {
  if (typeof input !== "object" || !input || typeof output !== "object" || !output) return output === input;
  if (input instanceof Date) return +input === +output;
  return Object.entries(input).every(([key, value]) => keeps((output as Search)[key], value));
}

/** Validates an address's search. Keys that the schema does not declare are dropped; a bad value throws a 400. */
export async function readSearch(schema: StandardSchemaV1, params: URLSearchParams): Promise<Search> {
  const standard = schema["~standard"];
  // For each key, the readings that have not failed. The first is the one in use.
  const readings = new Map<string, unknown[]>();
  const ask = (key: string | symbol): unknown[] | undefined => {
    if (typeof key !== "string" || key in Object.prototype || !params.has(key)) return;
    if (!readings.has(key)) readings.set(key, readingsOf(params.getAll(key)));
    return readings.get(key);
  };
  // Standard Schema cannot list its keys, but a schema asks for them by name. The probe lists none of its own.
  const probe = new Proxy<Search>(
    {},
    {
      get: (target, key) => (ask(key) ? ask(key)![0] : Reflect.get(target, key)),
      has: (target, key) => !!ask(key) || key in target,
    },
  );
  const inUse = (): Search => Object.fromEntries([...readings].map(([key, [value]]) => [key, value]));
  const complaints = new Map<string, StandardSchemaV1.Issue>();
  let result: StandardSchemaV1.Result<unknown>;
  // Each round drops a reading, so it ends.
  for (;;) {
    // Only the keys matter here. A schema may throw, since its own copy of the probe is empty.
    if (params.size) await (async () => standard.validate(probe))().catch(() => {});
    result = await standard.validate(inUse());
    if (!result.issues) break;
    for (const issue of result.issues) {
      const known = complaints.get(keyOf(issue));
      if (!known || (isAboutType(known) && !isAboutType(issue))) complaints.set(keyOf(issue), issue);
    }
    const failed = [...new Set(result.issues.map(keyOf))];
    const open = failed.map((key) => readings.get(key) ?? []).filter((rest) => rest.length > 1);
    if (!open.length) {
      const message = failed.map((key) => `${key}: ${complaints.get(key)!.message}`).join("; ");
      throw data(`The search in this address is not valid. ${message}`, { status: 400, statusText: "Bad Request" });
    }
    for (const rest of open) rest.shift();
  }
  // A field with a catch accepts any reading, and gives its default for the wrong ones. One that it keeps is right.
  let search = result.value as Search;
  for (const [key, rest] of readings) {
    for (const reading of keeps(search[key], rest[0]) ? [] : rest.slice(1)) {
      const other = await standard.validate({ ...inUse(), [key]: reading });
      if (other.issues || !keeps((other.value as Search)[key], reading)) continue;
      rest[0] = reading;
      search = other.value as Search;
      break;
    }
  }
  return search;
}
