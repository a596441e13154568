// What test helpers may do. Nothing here is public.
import { allCaches, allEntries, cacheOf, defaultClient, entriesOf } from "./cache/cache.ts";
import { definitionOf } from "./cache/definition.ts";
import { forgetEntries, resetCache } from "./cache/invalidate.ts";
import type { Definition } from "./cache/model.ts";

const restorers = /* @__PURE__ */ new Map<Definition, () => void>();

function named(name: string): Definition {
  const definition = defaultClient.definitions.get(name);
  if (definition) return definition;
  const known = [...defaultClient.definitions.keys()].map((other) => `"${other}"`).join(", ") || "none";
  throw new Error(`No query is named "${name}". Defined so far: ${known}.`);
}

/** Puts an accessor in a field's place, so that a route which is defined again cannot undo the fixed result. */
function cover<Name extends "fn" | "settings">(
  definition: Definition,
  name: Name,
  read: (real: Definition[Name]) => Definition[Name],
): () => void {
  let value = definition[name];
  Object.defineProperty(definition, name, { get: () => read(value), set: (next) => (value = next) });
  return () => void Object.defineProperty(definition, name, { value, writable: true });
}

function forget(definition: Definition): void {
  forgetEntries(cacheOf(definition.client), entriesOf(definition));
}

/**
 * Answers a query or a mutation with `answer`, without retries, until the returned function or `clearQueries` is
 * called. Its entries are forgotten. A name finds a query of the ready-made pub, such as a route's plain function.
 */
export function fixResult(target: object | string, answer: (...args: never) => unknown): () => void {
  const definition = typeof target === "string" ? named(target) : definitionOf(target);
  restorers.get(definition)?.();
  const covers = [
    cover(definition, "fn", () => answer as Definition["fn"]),
    cover(definition, "settings", (settings) => ({ ...settings, retry: 0 })),
  ];
  const restore = (): void => {
    if (restorers.get(definition) !== restore) return;
    restorers.delete(definition);
    for (const uncover of covers) uncover();
    forget(definition);
  };
  restorers.set(definition, restore);
  forget(definition);
  return restore;
}

/** Undoes every `fixResult` and empties every query pub, down to what a server has rendered. */
export function clearQueries(): void {
  for (const cache of allCaches()) {
    for (const entry of allEntries(cache)) entry.serverView = undefined;
    resetCache(cache);
  }
  for (const restore of restorers.values()) restore();
}
