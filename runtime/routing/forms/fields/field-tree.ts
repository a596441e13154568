/** What a form or an address sent under one name, and under the names that continue it after a dot. */
export interface FieldNode {
  values: (string | File)[];
  children: Map<string, FieldNode>;
}

/** A node that holds these values and has nothing below it. */
export function createNode(...values: (string | File)[]): FieldNode {
  return { values, children: new Map() };
}

/** Gives the node at a path, and adds those on the way that are missing. */
export function addNode(root: FieldNode, path: string[]): FieldNode {
  return path.reduce((node, key) => {
    if (!node.children.has(key)) node.children.set(key, createNode());
    return node.children.get(key)!;
  }, root);
}

/** The node under a key, which may itself contain dots. It is empty if nothing was sent. */
export function childOf(node: FieldNode, key: string): FieldNode {
  return (
    node.children.get(key) ?? key.split(".").reduce((parent, part) => parent.children.get(part) ?? createNode(), node)
  );
}

/** Whether nothing but white space was sent, here and below. */
export function isBlank({ values, children }: FieldNode): boolean {
  return values.every((value) => typeof value === "string" && !value.trim()) && [...children.values()].every(isBlank);
}

/** Whether a key can be a position in a list. */
export function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}
