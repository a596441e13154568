/** One param of a path. The splat is named "*". */
export interface PathParam {
  name: string;
  optional: boolean;
}

/** The params of a path, in order. */
export function paramsOf(path: string): PathParam[] {
  return [...path.matchAll(/\/(?::([\w-]+)(\?)?|\*$)/g)].map(([, name, optional]) => ({
    name: name ?? "*",
    optional: !name || !!optional,
  }));
}

/** A route's full path. A path that starts with a slash is full already. */
export function joinPath(parent: string, own = ""): string {
  const joined = own.startsWith("/") ? own : `${parent}/${own}`;
  return joined.replace(/\/+/g, "/").replace(/(.)\/$/, "$1");
}

/** What React Router would refuse, or misread, in a route's path. */
export function pathProblem(parent: string, own: string): string | undefined {
  const path = joinPath(parent, own);
  const quoted = JSON.stringify(own);
  if (parent !== "/" && !`${path}/`.startsWith(`${parent}/`)) {
    return `the path ${quoted} lies outside its parent's, "${parent}". Drop the leading slash, or move the route out.`;
  }
  if (/#|\?[^/]/.test(own)) return `the path ${quoted} holds a search or a hash. Use the "search" key, or <HashRoute>.`;
  if (own.includes("\\")) return `the path ${quoted} holds a backslash. An address takes forward slashes.`;
  if (/\*.|[^/]\*/.test(path)) return `in "${path}", the "*" must be the whole last segment.`;
  const names = paramsOf(path).map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  return twice && `"${path}" has the param ":${twice}" twice. Rename one.`;
}

/** The same for two paths exactly if they match the same addresses. */
export function shapeOf(path: string, caseSensitive = false): string {
  const shape = path.replace(/\/:[\w-]+/g, "/:");
  return caseSensitive ? `=${shape}` : shape.toLowerCase();
}
