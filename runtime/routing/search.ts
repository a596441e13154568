import type { StandardSchemaV1 } from "@standard-schema/spec";
import { data } from "react-router";

/** Search values by key. */
export type Search = Record<string, unknown>;

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

// An address holds only text, and cannot tell one value from a list of one. The schema picks among these readings.
function readingsOf(values: string[]): unknown[] {
  const parsed = values.map(parse);
  return values.length > 1 ? [values, parsed] : [values[0], parsed[0], values, parsed];
}

function keyOf({ path: [first] = [] }: StandardSchemaV1.Issue): string {
  return String((typeof first === "object" ? first.key : first) ?? "search");
}

/** Validates an address's search. Keys that the schema does not declare are dropped; a bad value throws a 400. */
export async function readSearch(schema: StandardSchemaV1, params: URLSearchParams): Promise<Search> {
  const { validate } = schema["~standard"];
  const readings = new Map<string, unknown[]>();
  // Standard Schema cannot list its keys, but a schema asks for them by name. The probe lists none of its own.
  const ask = (key: string | symbol): unknown[] | undefined => {
    if (typeof key !== "string" || key in Object.prototype || !params.has(key)) return;
    if (!readings.has(key)) readings.set(key, readingsOf(params.getAll(key)));
    return readings.get(key);
  };
  const probe = new Proxy<Search>({}, {
    get: (target, key) => (ask(key) ? ask(key)![0] : Reflect.get(target, key)),
    has: (target, key) => !!ask(key) || key in target,
  });
  const firstIssues = new Map<string, string>();
  for (;;) {
    if (params.size) await validate(probe);
    const result = await validate(Object.fromEntries([...readings].map(([key, [value]]) => [key, value])));
    if (!result.issues) return result.value as Search;
    const failed = new Set(result.issues.map(keyOf));
    for (const issue of result.issues) if (!firstIssues.has(keyOf(issue))) firstIssues.set(keyOf(issue), issue.message);
    const open = [...failed].map((key) => readings.get(key) ?? []).filter((rest) => rest.length > 1);
    if (!open.length) {
      const message = [...failed].map((key) => `${key}: ${firstIssues.get(key)}`).join("; ");
      throw data(`The search in this address is not valid. ${message}`, { status: 400, statusText: "Bad Request" });
    }
    for (const rest of open) rest.shift();
  }
}
