// React has a public test for elements only. Its other objects, such as contexts, portals and what memo() and lazy()
// return, look like plain data, and differ from it only by a private `$$typeof` field.

/** Whether an object is one of React's own: an element, a portal, a context or a wrapped component. */
export function isReactObject(value: object): boolean {
  return typeof (value as { $$typeof?: unknown }).$$typeof === "symbol";
}
