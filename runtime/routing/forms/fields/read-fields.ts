import type { StandardSchemaV1 } from "@standard-schema/spec";
import { checkFieldCount, checkPath, MAX_FIELDS, MAX_LEVELS, quote, refuseInput } from "../../../wire/input-limits.ts";
import { describeSchema } from "./describe.ts";
import { addNode, createNode, type FieldNode, isIndex } from "./field-tree.ts";
import { collectIssues, type Validated } from "./issues.ts";
import { createRootField } from "./readings.ts";
import { runSchema } from "./run-schema.ts";
import { isList, type Shape, shapesAt } from "./shape.ts";
import { validateFields } from "./validate-fields.ts";

function buildTree(entries: Iterable<[string, string | File]>): FieldNode {
  const root = createNode();
  let count = 0;
  for (const [name, value] of entries) {
    const path = name.split(".", MAX_LEVELS + 1);
    checkFieldCount(++count);
    checkPath(path);
    // A browser sends each line break as CRLF, but counts one character for `maxLength`, as the schema should.
    if (typeof value === "string") addNode(root, path).values.push(value.replace(/\r\n?/g, "\n"));
    // A file input that was left empty sends a file with no name and no content.
    else if (value.name || value.size) addNode(root, path).values.push(value);
  }
  return root;
}

/** Refuses indexes that would make lists far longer than the form. A number that is a record's key may have any size. */
function checkIndexes(root: FieldNode, rootShapes: Shape[]): void {
  let gaps = 0;
  function check({ children }: FieldNode, shapes: Shape[], prefix: string): void {
    const isRecord = !shapes.some(isList) && shapes.some((shape) => shape.type === "object");
    const indexes = isRecord ? [] : [...children.keys()].filter(isIndex);
    if (indexes.length) {
      const last = indexes.reduce((a, b) => (Number(a) > Number(b) ? a : b));
      gaps += Number(last) + 1 - indexes.length;
      if (Number(last) >= MAX_FIELDS || gaps > MAX_FIELDS) {
        refuseInput(400, `The field ${quote(prefix + last)} has too large an index. Number each list's rows from 0.`);
      }
    }
    for (const [key, child] of children) check(child, shapesAt(shapes, key), `${prefix}${key}.`);
  }
  check(root, rootShapes, "");
}

/** Validates a form's fields, each read as the type that the schema wants. Names past the limits throw a 4xx. */
export async function readFields(
  schema: StandardSchemaV1,
  entries: Iterable<[string, string | File]>,
): Promise<Validated> {
  const tree = buildTree(entries);
  const shapes = describeSchema(schema);
  checkIndexes(tree, shapes);
  const result = await validateFields((input) => runSchema(schema, input), createRootField(tree, shapes));
  if ("value" in result) return result;
  // An issue with one item of a repeated name also stands under that name, which is all that its control knows.
  const byPath = result.issues.map(({ path, message }): [string, string] => [path, message]);
  const byName = result.issues.map(({ name, message }): [string, string] => [name, message]);
  return { issues: collectIssues([...byPath, ...byName]) };
}
