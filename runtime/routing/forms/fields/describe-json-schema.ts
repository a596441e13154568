import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import {
  ABSENT,
  containerShape,
  describeOnce,
  intersect,
  literalShape,
  namedShape,
  type Shape,
  UNKNOWN,
} from "./shape.ts";

/** The keywords of JSON Schema that say which type a value has. */
interface JsonNode {
  $ref?: string;
  $defs?: Record<string, JsonNode>;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: JsonNode[];
  oneOf?: JsonNode[];
  allOf?: JsonNode[];
  properties?: Record<string, JsonNode>;
  required?: string[];
  additionalProperties?: JsonNode | boolean;
  patternProperties?: Record<string, JsonNode>;
  prefixItems?: JsonNode[];
  items?: JsonNode | boolean;
}

/** What ArkType tells about a type that JSON Schema has no word for. */
interface ArkFallback {
  code: string;
  base: JsonNode;
  domain?: string;
  proto?: { name: string };
  unit?: unknown;
}

function nameArkType({ code, base, domain, proto, unit }: ArkFallback): JsonNode {
  if (code === "unit") return { const: unit };
  return { ...base, type: code === "date" ? code : (domain ?? proto?.name ?? base.type) };
}

const asNode = (node?: JsonNode | boolean): JsonNode | undefined => (node === true ? {} : node || undefined);

/** The shapes of the input of a schema that can write itself as JSON Schema, as ArkType's can. */
export function describeJsonSchema(converter: StandardJSONSchemaV1.Converter): Shape[] {
  const root: JsonNode = converter.input({ target: "draft-2020-12", libraryOptions: { fallback: nameArkType } });

  function describeObject({ properties, required, additionalProperties, patternProperties = {} }: JsonNode): Shape {
    const rest = asNode(additionalProperties) ?? Object.values(patternProperties)[0] ?? asNode(!properties);
    const shape = containerShape("object", describe, properties, rest);
    for (const [key, shapes] of shape.fields!) {
      if (!required?.includes(key)) shape.fields!.set(key, () => [...shapes(), ABSENT]);
    }
    return shape;
  }

  const describe: (node: JsonNode) => Shape[] = describeOnce((node) => {
    const options = node.anyOf ?? node.oneOf;
    if (node.$ref) return describe(node.$ref === "#" ? root : (root.$defs?.[node.$ref.replace("#/$defs/", "")] ?? {}));
    if ("const" in node) return [literalShape(node.const)];
    if (node.enum) return node.enum.map(literalShape);
    if (options) return options.flatMap(describe);
    if (!node.type) return (node.allOf ?? []).map(describe).reduce(intersect, [UNKNOWN]);
    return [node.type].flat().map((type) => {
      if (type === "object") return describeObject(node);
      if (type === "array") return containerShape(type, describe, node.prefixItems, asNode(node.items ?? true));
      return namedShape(type);
    });
  });

  return describe(root);
}
