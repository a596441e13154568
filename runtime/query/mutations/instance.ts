import { isRef } from "../../pub/plain.ts";

const copyableClasses = /* @__PURE__ */ new WeakMap<object, boolean>();

/** Built-in classes keep their state where no copy reaches, and so do private fields, also once they are compiled. */
const HIDDEN_STATE = /\[native code\]|this\.#|private(Field|Get|Add)|\.set\(this\b/i;

function isCopyableClass(prototype: object | null): boolean {
  if (!prototype || prototype === Object.prototype) return true;
  let isCopyable = copyableClasses.get(prototype);
  if (isCopyable === undefined) {
    const source = Object.hasOwn(prototype, "constructor") ? String(prototype.constructor) : "";
    isCopyable = !HIDDEN_STATE.test(source) && isCopyableClass(Object.getPrototypeOf(prototype));
    copyableClasses.set(prototype, isCopyable);
  }
  return isCopyable;
}

/** Whether an object is an instance of a class that keeps all its state in ordinary fields, and is no `ref`. */
export function isCopyableInstance(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (!prototype || prototype === Object.prototype || isRef(value)) return false;
  // Node writes classes such as URL and Blob in JavaScript, but names them as built-ins.
  return !(Symbol.toStringTag in value) && isCopyableClass(prototype);
}

/** A shallow copy of an instance, of the same class, whose fields may be changed. */
export function copyInstance(instance: object): object {
  const copy: object = Object.create(Object.getPrototypeOf(instance));
  for (const key of Reflect.ownKeys(instance)) {
    const descriptor = Object.getOwnPropertyDescriptor(instance, key)!;
    Object.defineProperty(copy, key, {
      ...descriptor,
      configurable: true,
      ...("value" in descriptor && { writable: true }),
    });
  }
  return copy;
}
