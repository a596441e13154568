import {
  ABSENT,
  containerShape,
  describeOnce,
  FALLBACK,
  intersect,
  literalShape,
  namedShape,
  type Shape,
  UNKNOWN,
} from "./shape.ts";

/** The public properties of Valibot's schemas. Each type has only its own, and a pipe has those of its first schema. */
export interface ValibotNode {
  type: string;
  fallback?: unknown;
  wrapped: ValibotNode;
  options: ValibotNode[];
  literal: unknown;
  entries?: Record<string, ValibotNode>;
  items?: ValibotNode[];
  item?: ValibotNode;
  value?: ValibotNode;
  rest?: ValibotNode;
  class?: { name: string };
  getter: () => ValibotNode;
}

function describeType(node: ValibotNode): Shape[] {
  switch (node.type) {
    case "optional":
    case "exact_optional":
    case "undefinedable":
      return [...describeValibot(node.wrapped), ABSENT];
    case "nullable":
      return [...describeValibot(node.wrapped), literalShape(null)];
    case "nullish":
      return [...describeValibot(node.wrapped), literalShape(null), ABSENT];
    case "non_optional":
    case "non_nullish":
      return describeValibot(node.wrapped).filter((shape) => shape !== ABSENT);
    case "non_nullable":
      return describeValibot(node.wrapped).filter((shape) => shape.type !== "null");
    case "lazy":
      // A getter that looks at its input has no one answer.
      return node.getter.length ? [UNKNOWN] : describeValibot(node.getter());
    case "union":
    case "variant":
      return node.options.flatMap(describeValibot);
    case "intersect":
      return node.options.map(describeValibot).reduce(intersect);
    case "literal":
      return [literalShape(node.literal)];
    case "picklist":
    case "enum":
      return node.options.map(literalShape);
    case "loose_object":
      return [{ ...containerShape("object", describeValibot, node.entries), rest: () => [UNKNOWN] }];
    case "record":
    case "set":
      return [containerShape(node.type === "set" ? "set" : "object", describeValibot, [], node.value)];
    case "never":
      return [];
  }
  if (node.entries) return [containerShape("object", describeValibot, node.entries, node.rest)];
  if (node.item || node.items) return [containerShape("array", describeValibot, node.items, node.item ?? node.rest)];
  return [namedShape(node.class?.name ?? node.type)];
}

/** The shapes of a Valibot schema's input. */
export const describeValibot: (schema: ValibotNode) => Shape[] = /* @__PURE__ */ describeOnce((node) =>
  "fallback" in node ? [...describeType(node), FALLBACK] : describeType(node),
);
