// Only development builds call into this file.

type Inspector = (key: string, pub: object) => void;

const announced = /* @__PURE__ */ new Map<string, object>();
const inspectors = /* @__PURE__ */ new Set<Inspector>();
const createdJustNow = /* @__PURE__ */ new Set<string>();

/** Calls `inspector` for each keyed pub, those that exist and those to come, until the returned function is called. */
export function inspectKeyedPubs(inspector: Inspector): () => void {
  announced.forEach((pub, key) => inspector(key, pub));
  inspectors.add(inspector);
  return () => void inspectors.delete(inspector);
}

/** Records a new keyed pub. */
export function announce(key: string, pub: object): void {
  announced.set(key, pub);
  reloaded(key);
  inspectors.forEach((inspector) => inspector(key, pub));
}

/** Whether a second use of a key is a hot reload. */
export function reloaded(key: string): boolean {
  if (createdJustNow.has(key)) return false;
  createdJustNow.add(key);
  queueMicrotask(() => createdJustNow.delete(key));
  return true;
}
