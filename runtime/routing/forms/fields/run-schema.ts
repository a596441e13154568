import type { StandardSchemaV1 } from "@standard-schema/spec";

/** Runs a schema on an input. */
export type Validate = StandardSchemaV1.Props["validate"];

interface ZodParser {
  safeParseAsync?: (input: unknown) => Promise<{ data?: unknown; error?: { issues: StandardSchemaV1.Issue[] } }>;
}

/** Runs a schema once. */
export async function runSchema(schema: StandardSchemaV1, input: unknown): Promise<StandardSchemaV1.Result<unknown>> {
  const standard = schema["~standard"];
  const zod = schema as ZodParser;
  if (standard.vendor !== "zod" || !zod.safeParseAsync) return standard.validate(input);
  // Zod's `validate` starts over when it meets an async refinement: that runs twice, and its first rejection is unhandled.
  const { data, error } = await zod.safeParseAsync(input);
  return error ? { issues: error.issues } : { value: data };
}
