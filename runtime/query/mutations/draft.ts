// Copy-on-write drafts. A recipe gets a copy of just the objects that it reads, and the rest is never walked.
import { isObject, isPlain } from "../../pub/plain.ts";
import { isCollection, replaceChildren, shallowCopy, type Fields } from "../values/containers.ts";
import { contentsAreEqual } from "../values/equal.ts";
import { share } from "../values/share.ts";
import { copyInstance, isCopyableInstance } from "./instance.ts";

/** One run of a recipe. */
interface Run {
  /** The draft behind each object that the recipe was handed. */
  readonly drafts: Map<unknown, Draft>;
  /** What the recipe has put into drafts. These are its own, and are handed back as they are. */
  readonly added: Set<unknown>;
  /** What each draft and each added object has become. */
  readonly results: Map<object, unknown>;
}

/** Run on a proxy, these would draft every row that they move. */
const ROW_MOVERS = new Set<unknown>(["shift", "unshift", "splice", "reverse"]);

/** The working copy of one object, and the handler of the proxy through which a recipe sees it. */
class Draft implements ProxyHandler<Fields> {
  readonly run: Run;
  readonly parent: Draft | undefined;
  readonly base: object;
  readonly copy: object;
  /** It or a draft below it may differ from its base. */
  isWritten = false;

  constructor(run: Run, parent: Draft | undefined, base: object, copy: object) {
    this.run = run;
    this.parent = parent;
    this.base = base;
    this.copy = copy;
  }

  markWritten(): void {
    if (this.isWritten) return;
    this.isWritten = true;
    this.parent?.markWritten();
  }

  get(copy: Fields, key: PropertyKey, proxy: object): unknown {
    const value = Reflect.get(copy, key, proxy);
    if (typeof value === "function" && Array.isArray(copy) && ROW_MOVERS.has(key)) {
      return (...args: unknown[]) => this.moveRows(value as () => unknown, args, proxy);
    }
    if (!isObject(value) || Object.getOwnPropertyDescriptor(copy, key)?.value !== value) return value;
    return (copy[key] = draftOf(value, this.run, this));
  }

  defineProperty(copy: Fields, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    this.markWritten();
    this.run.added.add(descriptor.value);
    return Reflect.defineProperty(copy, key, descriptor);
  }

  deleteProperty(copy: Fields, key: PropertyKey): boolean {
    this.markWritten();
    return Reflect.deleteProperty(copy, key);
  }

  moveRows(method: (...args: unknown[]) => unknown, args: unknown[], proxy: object): unknown {
    const { run, copy } = this;
    this.markWritten();
    for (const arg of args) run.added.add(arg);
    const result = method.apply(copy, args);
    if (result === copy) return proxy;
    if (method.name !== "splice") return draftOf(result, run, this);
    const removed = (result as unknown[]).map((row) => draftOf(row, run, this));
    // A recipe that only splices returns this list, and means no replacement by it.
    run.added.add(removed);
    return removed;
  }
}

function copyOf(value: object): object | undefined {
  if (isPlain(value)) return shallowCopy(value);
  if (Object.getPrototypeOf(value) === Date.prototype) return new Date(+value);
  return isCopyableInstance(value) ? copyInstance(value) : undefined;
}

/** What a recipe sees in the place of a part of the payload. */
function draftOf(value: unknown, run: Run, parent?: Draft): unknown {
  if (!isObject(value) || run.drafts.has(value) || run.added.has(value)) return value;
  const copy = copyOf(value);
  if (!copy) return value;
  const draft = new Draft(run, parent, value, copy);
  // The methods of a Map, a Set and a Date do not work through a proxy, so the recipe gets the copy itself.
  const isBare = isCollection(copy) || copy instanceof Date;
  const handedOut = isBare ? copy : new Proxy(copy as Fields, draft);
  run.drafts.set(handedOut, draft);
  if (isBare) draft.markWritten();
  if (isCollection(copy)) replaceChildren(copy, (member) => draftOf(member, run, draft));
  return handedOut;
}

/** A value of the recipe's with plain data in the place of each draft. A draft that is unchanged gives its base. */
function undraft(value: unknown, run: Run): unknown {
  if (!isObject(value)) return value;
  const draft = run.drafts.get(value);
  if (draft && !draft.isWritten) return draft.base;
  if (value instanceof Date) return draft && +draft.base === +value ? draft.base : value;
  if (!draft && !isPlain(value)) return value;
  if (run.results.has(value)) return run.results.get(value);

  const result = copyOf(draft?.copy ?? value)!;
  run.results.set(value, result);
  // Behind a proxy, a child that was neither read nor added is a part of the old payload.
  const isWatched = draft && !isCollection(result);
  replaceChildren(result, (child, key) => {
    const isOld =
      isWatched &&
      (child === (draft.base as Fields)[key as string] || !(run.drafts.has(child) || run.added.has(child)));
    return isOld ? child : undraft(child, run);
  });
  if (draft && contentsAreEqual(result, draft.base, 0)) run.results.set(value, draft.base);
  return run.results.get(value);
}

/** The payload as a recipe leaves its draft or, if it changes nothing there, the replacement that it returns. */
export function applyRecipe(payload: unknown, recipe: (draft: unknown) => unknown): unknown {
  const run: Run = { drafts: new Map(), added: new Set(), results: new Map() };
  const draft = draftOf(payload, run);
  const returned = recipe(draft);
  const edited = share(undraft(draft, run), payload);
  if (returned === undefined || edited !== payload) return edited;
  // `(draft) => (draft.owner = owner)` and `(draft) => draft.rows.sort()` return something too, but a part.
  const isPart =
    isObject(returned) && (run.drafts.has(returned) || run.added.has(returned) || run.results.has(returned));
  const isReplacement = payload === undefined || payload === null || returned?.constructor === payload.constructor;
  return isReplacement && !isPart ? share(undraft(returned, run), payload) : payload;
}
