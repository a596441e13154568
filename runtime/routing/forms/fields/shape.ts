/** The types that the text of one field can spell. */
export type TextType = "string" | "number" | "bigint" | "boolean" | "date";

/** Gives the alternatives that a schema accepts at one place. It is a function because a schema may contain itself. */
export type LazyShapes = () => Shape[];

/** One kind of value that a schema accepts, as far as reading a field depends on it. */
export interface Shape {
  /** `"undefined"` makes a field optional, and `"unknown"` stands for whatever a schema does not describe. */
  type: TextType | "literal" | "file" | "array" | "set" | "object" | "null" | "undefined" | "unknown";
  /** The value of a literal. */
  value?: unknown;
  /** An object's declared keys, or a tuple's positions. */
  fields?: Map<string, LazyShapes>;
  /** The items of a list, or the other keys of an object that takes any. */
  rest?: LazyShapes;
}

/** What a field's absence has as its shape. */
export const ABSENT: Shape = { type: "undefined" };

/** Stands beside the shapes of a schema with a catch, which takes absence and anything else. */
export const FALLBACK: Shape = { type: "undefined" };

/** The shape of a value that its schema does not describe. */
export const UNKNOWN: Shape = { type: "unknown" };

/** Whether one of the alternatives has this type. */
export function accepts(shapes: Shape[], type: Shape["type"]): boolean {
  return shapes.some((shape) => shape.type === type);
}

/** Whether a shape is an array, a tuple or a set. */
export function isList({ type }: Shape): boolean {
  return type === "array" || type === "set";
}

/** What any of these objects or lists accepts under a key. */
export function shapesAt(parents: Shape[], key: string): Shape[] {
  const shapes = parents.flatMap((parent) =>
    parent.type === "unknown" ? parent : ((parent.fields?.get(key) ?? parent.rest)?.() ?? []),
  );
  return [...new Set(shapes)];
}

/** The shape of one exact value. */
export function literalShape(value: unknown): Shape {
  if (value === undefined) return ABSENT;
  return value === null ? { type: "null" } : { type: "literal", value };
}

/** The shape that a library's name for a type, or the name of a class, stands for. */
export function namedShape(name = ""): Shape {
  const type = name.toLowerCase().replace("integer", "number").replace("blob", "file");
  const isKnown = /^(string|number|bigint|boolean|date|file|null|undefined)$/.test(type);
  return isKnown ? { type: type as Shape["type"] } : UNKNOWN;
}

/** The shape of an object or a list, from a library's own nodes for what it holds. */
export function containerShape<Node>(
  type: "object" | "array" | "set",
  describe: (node: Node) => Shape[],
  fields: Record<string, Node> | Node[] = [],
  rest?: Node,
): Shape {
  return {
    type,
    fields: new Map(Object.entries(fields).map(([key, node]) => [key, () => describe(node)])),
    rest: rest ? () => describe(rest) : undefined,
  };
}

/** The shapes of an intersection: objects join their keys, and of other types the first that is described counts. */
export function intersect(left: Shape[], right: Shape[]): Shape[] {
  return left.flatMap((one) =>
    right.map((other) => {
      if (one.type !== "object" || other.type !== "object") return one === UNKNOWN || one === ABSENT ? other : one;
      return { ...one, fields: new Map([...one.fields!, ...other.fields!]), rest: one.rest ?? other.rest };
    }),
  );
}

/** Makes a function describe each node once. */
export function describeOnce<Node extends object>(describe: (node: Node) => Shape[]): (node: Node) => Shape[] {
  const known = new WeakMap<Node, Shape[]>();
  return (node) => {
    if (!known.has(node)) known.set(node, describe(node));
    return known.get(node)!;
  };
}
