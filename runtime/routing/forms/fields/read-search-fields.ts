import type { StandardSchemaV1 } from "@standard-schema/spec";
import { data } from "react-router";
import { MAX_LEVELS, prototypeKeyIn } from "../../../wire/input-limits.ts";
import { describeSchema } from "./describe.ts";
import { addNode, createNode } from "./field-tree.ts";
import { collectIssues } from "./issues.ts";
import { createRootField } from "./readings.ts";
import { runSchema, type Validate } from "./run-schema.ts";
import { accepts, UNKNOWN } from "./shape.ts";
import { validateFields } from "./validate-fields.ts";

type Search = Record<string, unknown>;

// Links write objects as JSON.
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** For a schema that cannot list its keys: shows it only those that it asks for by name. */
function withAskedKeys(validate: Validate): Validate {
  const asked = new Set<string | symbol>();
  return async (input) => {
    const sent = input as Search;
    // This object answers for each sent key but lists none, so a schema that takes any key finds nothing to take.
    const recorder = new Proxy<Search>(
      {},
      {
        get: (_, key) => asked.add(key) && Reflect.get(sent, key),
        has: (_, key) => asked.add(key) && key in sent,
      },
    );
    try {
      await validate(recorder);
    } catch {
      // Only the keys matter here. A schema may throw, since its own copy of the recorder is empty.
    }
    return validate(Object.fromEntries(Object.entries(sent).filter(([key]) => asked.has(key))));
  };
}

// Anyone can add keys to an address, so one that a form would be refused for is dropped.
function isReadable(path: string[]): boolean {
  return path.length <= MAX_LEVELS && !prototypeKeyIn(path) && !(path[0]! in Object.prototype);
}

/** Validates an address's search. Keys that the schema does not declare are dropped; a bad value throws a 400. */
export async function readSearchFields(schema: StandardSchemaV1, params: URLSearchParams): Promise<Search> {
  // An object that takes any key is given only those that it names.
  const shapes = describeSchema(schema).map((shape) => (shape.rest ? { ...shape, rest: undefined } : shape));
  const listsKeys = !accepts(shapes, "unknown") && shapes.some(({ fields }) => fields?.size);
  const tree = createNode();
  for (const [name, value] of params) {
    const path = listsKeys ? name.split(".") : [name];
    if (isReadable(path)) addNode(tree, path).values.push(value);
  }

  const validate: Validate = (input) => runSchema(schema, input);
  const root = createRootField(tree, listsKeys ? shapes : [UNKNOWN], parseJson);
  const result = await validateFields(listsKeys ? validate : withAskedKeys(validate), root);
  if ("value" in result) return result.value as Search;
  const issues = collectIssues(result.issues.map(({ name, message }) => [name || "search", message]));
  const messages = Object.entries(issues).map(([name, message]) => `${name}: ${message}`);
  throw data(`The search in this address is not valid. ${messages.join("; ")}`, {
    status: 400,
    statusText: "Bad Request",
  });
}
