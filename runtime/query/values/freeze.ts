import { isCollection } from "../../pub/plain.ts";

function refuseMethods(data: object, names: readonly string[], refuse: () => never): void {
  for (const name of names) if (name in data) Object.defineProperty(data, name, { value: refuse });
}

function refuseCollectionChange(): never {
  throw new TypeError("A payload is frozen. Change a copy, such as new Map(payload).");
}

function refuseArrayChange(): never {
  throw new TypeError(
    "This array is part of a query's payload, which is frozen because the cache shares it. Work on a copy, as with " +
      "toSorted() or [...rows]. To change what is cached, give set() a new payload.",
  );
}

const ARRAY_WRITERS = ["sort", "reverse", "push", "pop", "shift", "unshift", "splice"];

const explainArray =
  process.env.NODE_ENV !== "production"
    ? (array: unknown[]): void => refuseMethods(array, ARRAY_WRITERS, refuseArrayChange)
    : undefined;

/** Freezes one container. `Object.freeze` alone would leave a Map or a Set open to changes that nobody hears of. */
export function freeze<T extends object>(data: T): T {
  if (Array.isArray(data)) explainArray?.(data);
  else if (isCollection(data)) refuseMethods(data, ["set", "add", "delete", "clear"], refuseCollectionChange);
  return Object.freeze(data);
}

/** Whether a container is as `freeze` leaves it. */
export function isFrozen(data: object): boolean {
  return Object.isFrozen(data) && (!isCollection(data) || Object.hasOwn(data, "clear"));
}

const reportedGetters = /* @__PURE__ */ new Set<string>();

/** Warns, once for each name, that an object's getters are about to become plain values. Development only. */
export function warnOfGetters(data: object): void {
  if (Array.isArray(data)) return;
  for (const name of Object.keys(data)) {
    if (reportedGetters.has(name) || !Object.getOwnPropertyDescriptor(data, name)?.get) continue;
    reportedGetters.add(name);
    console.warn(
      `A query's payload has the getter "${name}". It is read once and cached as a plain value, so it follows ` +
        "neither set() nor an optimistic edit. Compute the value where it is shown.",
    );
  }
}
