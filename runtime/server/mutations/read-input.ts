import type { StandardSchemaV1 } from "@standard-schema/spec";
import { collectIssues, pathOf, type Validated } from "../../routing/forms/fields/issues.ts";
import { readFields } from "../../routing/forms/fields/read-fields.ts";
import { runSchema } from "../../routing/forms/fields/run-schema.ts";
import { MAX_BYTES } from "../../wire/input-limits.ts";
import { parseBody } from "./input/parse-body.ts";
import { readBody } from "./input/read-body.ts";
import { hideSecrets, secretsIn, type Typed, typedIn } from "./input/secrets.ts";

/** A mutation's validated input or its issues, and what a form's fields held. */
export type InputResult = Validated & { typed: Typed };

async function validate(schema: StandardSchemaV1, input: unknown): Promise<Validated> {
  const result = await runSchema(schema, input);
  if (!result.issues) return { value: result.value };
  return { issues: collectIssues(Array.from(result.issues, (issue) => [pathOf(issue).join("."), issue.message])) };
}

/** Reads a mutation's input: size, then parsing, then the schema. The first two throw a 4xx that names the cause. */
export async function readInput(
  request: Request,
  schema: StandardSchemaV1 | undefined,
  { maxBytes = MAX_BYTES }: { maxBytes?: number } = {},
): Promise<InputResult> {
  const body = await readBody(request, maxBytes);
  if (!schema) return { value: undefined, typed: typedIn([]) };

  const parsed = await parseBody(body, request.headers);
  const isForm = "entries" in parsed;

  const result = await (isForm ? readFields(schema, parsed.entries) : validate(schema, parsed.value));
  const typed = typedIn(isForm ? parsed.entries : []);
  if ("value" in result) return { value: result.value, typed };
  const secrets = secretsIn(isForm ? parsed.entries : [["", parsed.value]]);
  return { issues: hideSecrets(result.issues, secrets), typed };
}
