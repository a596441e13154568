import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { describeJsonSchema } from "./describe-json-schema.ts";
import { describeValibot, type ValibotNode } from "./describe-valibot.ts";
import { describeZod, type ZodNode } from "./describe-zod.ts";
import { describeOnce, type Shape, UNKNOWN } from "./shape.ts";

/** What a schema takes as input, learnt without running it. A schema that cannot tell has the shape `UNKNOWN`. */
export const describeSchema: (schema: StandardSchemaV1) => Shape[] = /* @__PURE__ */ describeOnce((schema) => {
  const { vendor, jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  // Zod Mini and Valibot write no JSON Schema, and Zod's has no dates or BigInts.
  if ("_zod" in schema) return describeZod(schema as ZodNode);
  if (vendor === "valibot" && "kind" in schema) return describeValibot(schema as unknown as ValibotNode);
  try {
    return jsonSchema ? describeJsonSchema(jsonSchema) : [UNKNOWN];
  } catch {
    // The standard lets a library throw for a type that JSON Schema cannot express.
    return [UNKNOWN];
  }
});
