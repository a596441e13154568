// Warns of the few getters that cannot stay live. Only development builds call into this file.
import { isCollection, isPlain, values, type Container, type Fields } from "../plain.ts";
import { warnOnce } from "../warn-once.ts";

/** Whether values that enter a pub are checked. Asking this is quicker than reading the environment in Node. */
export let checksGetters = false;

const initialValues = /* @__PURE__ */ new Map<string, object>();

/** Starts the checks, and notes what the browser will know of a keyed pub. */
export function checkGetters(key: string | undefined, initial: object): void {
  checksGetters = true;
  if (key !== undefined) initialValues.set(key, initial);
}

/** Warns of the getters of a container that a pub's copy of it will not have. */
export function warnOfLostGetters(value: Container): void {
  const isPlainObject = !Array.isArray(value) && !isCollection(value);
  for (const key of Reflect.ownKeys(value)) {
    const descriptor = Object.getOwnPropertyDescriptor(value, key);
    if (!descriptor?.get || (isPlainObject && descriptor.enumerable && typeof key === "string")) continue;
    warnOnce(
      `A pub cannot keep the getter "${String(key)}" live. Make it an enumerable getter with a string key, ` +
        "on a plain object, or use a selector.",
    );
  }
}

/** Warns of the getters in a keyed pub's snapshot that will reach the browser as fixed values. */
export function warnOfSentGetters(key: string, snapshot: object): void {
  const pairs = new Map<unknown, unknown>([[snapshot, initialValues.get(key)]]);
  for (const [part, initial] of pairs) {
    if (!isPlain(part)) continue;
    if (Array.isArray(part) || isCollection(part)) {
      for (const item of values(part)) if (!pairs.has(item)) pairs.set(item, undefined);
      continue;
    }
    for (const [name, { get, value }] of Object.entries(Object.getOwnPropertyDescriptors(part as Fields))) {
      const known = initial ? Object.getOwnPropertyDescriptor(initial, name) : undefined;
      if (!get) pairs.set(value, known?.value ?? pairs.get(value));
      else if (!known?.get) {
        warnOnce(
          `The getter "${name}" in the pub "${key}" reaches the browser as a fixed value. Declare it in the ` +
            "pub's initial value, outside any array, Map or Set, or use a selector.",
        );
      }
    }
  }
}
