import { vi } from "vitest";

/** The runtime as a new page load has it. Pass a session as the document's, or "unknown" for a page that must ask. */
export async function loadPage(session, pubs) {
  vi.resetModules();
  globalThis.__layers = { pubs, ...(session !== "unknown" && { session }) };
  const { app } = await import("../../routing/app.ts");
  const { storeSession } = await import("../../routing/access/visitor.ts");
  if (session !== undefined) app.session = () => null;
  return {
    ...(await import("../../pub/index.ts")),
    ...(await import("./index.ts")),
    become: (next) => storeSession(next, () => {}),
  };
}

/** A store in memory. `texts` may be shared with others. */
export function memoryStore(texts = new Map()) {
  return {
    texts,
    getItem: (key) => texts.get(key),
    setItem: vi.fn((key, text) => void texts.set(key, text)),
    removeItem: (key) => void texts.delete(key),
  };
}

/** The same store, with promises. */
export function asyncStore(store) {
  const later =
    (method) =>
    async (...args) =>
      store[method](...args);
  return { getItem: later("getItem"), setItem: later("setItem"), removeItem: later("removeItem") };
}

export const ada = { id: "ada", roles: ["crew"] };
export const bob = { id: "bob", roles: ["crew"] };
