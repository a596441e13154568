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

/** What Zod 4 and Zod Mini offer to libraries that walk a schema. Each type has only its own keys in `def`. */
export interface ZodNode {
  _zod: {
    def: Record<"innerType" | "in" | "element" | "valueType" | "keyType" | "left" | "right", ZodNode> & {
      type: string;
      coerce?: boolean;
      shape: Record<string, ZodNode>;
      options: ZodNode[];
      items: ZodNode[];
      catchall?: ZodNode;
      rest?: ZodNode;
    };
    innerType: ZodNode;
    values?: Set<unknown>;
    bag: { Class?: { name: string } };
  };
}

/** The shapes of a Zod schema's input. */
export const describeZod: (schema: ZodNode) => Shape[] = /* @__PURE__ */ describeOnce(({ _zod: node }) => {
  const { def } = node;
  switch (def.type) {
    case "optional":
    case "default":
    case "prefault":
      return [...describeZod(def.innerType), ABSENT];
    case "catch":
      return [...describeZod(def.innerType), FALLBACK];
    case "nullable":
      return [...describeZod(def.innerType), literalShape(null)];
    case "nonoptional":
      return describeZod(def.innerType).filter((shape) => shape !== ABSENT);
    case "readonly":
      return describeZod(def.innerType);
    case "lazy":
      return describeZod(node.innerType);
    case "pipe":
      return describeZod(def.in);
    case "union":
      return def.options.flatMap(describeZod);
    case "intersection":
      return intersect(describeZod(def.left), describeZod(def.right));
    case "literal":
    case "enum":
      return [...node.values!].map(literalShape);
    case "object":
      return [containerShape("object", describeZod, def.shape, def.catchall)];
    case "record": {
      const keys = [...(def.keyType._zod.values ?? [])].map((key) => [key, def.valueType]);
      return [containerShape("object", describeZod, Object.fromEntries(keys), def.valueType)];
    }
    case "array":
    case "tuple":
      return [containerShape("array", describeZod, def.items, def.element ?? def.rest)];
    case "set":
      return [containerShape("set", describeZod, [], def.valueType)];
    case "date":
      // A coerced date reads text and numbers in its own way.
      return (def.coerce ? ["string", "date", "number"] : ["date"]).map(namedShape);
    case "never":
      return [];
    case "any":
    case "unknown":
      return [UNKNOWN, ABSENT];
    default:
      return [namedShape(node.bag.Class?.name ?? def.type)];
  }
});
