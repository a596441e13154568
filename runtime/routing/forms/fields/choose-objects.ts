import { childOf, type FieldNode, isBlank } from "./field-tree.ts";
import { accepts, isList, type Shape } from "./shape.ts";
import { valuesOfText } from "./text-values.ts";

/** Whether a form sends nothing for some value of this shape, as for an unticked checkbox or an empty multiple select. */
export function canBeUnsent(shape: Shape): boolean {
  return isList(shape) || ["boolean", "null", "undefined"].includes(shape.type) || shape.value === false;
}

// A wrong tag rules an object out. A wrong or missing value counts against it, and a field that it takes counts for it.
function scoreField(node: FieldNode, shapes: Shape[]): number {
  const [text] = node.values;
  if (typeof text === "string" && valuesOfText(text, shapes).length) return accepts(shapes, "literal") ? 2 : 1;
  if (isBlank(node)) return shapes.some(canBeUnsent) ? 0 : -100;
  if (typeof text !== "string" || shapes.some((shape) => shape.fields)) return 1;
  return accepts(shapes, "literal") ? -10_000 : -100;
}

/** The objects of a union that fit the sent fields best. Only one level is looked at, so equals are all kept. */
export function chooseObjects(node: FieldNode, objects: Shape[]): Shape[] {
  if (objects.length < 2) return objects;
  const scores = objects.map(({ fields }) =>
    [...fields!].reduce((sum, [key, shapes]) => sum + scoreField(childOf(node, key), shapes()), 0),
  );
  const best = Math.max(...scores);
  return objects.filter((_, index) => scores[index] === best);
}
