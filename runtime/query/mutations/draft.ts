// Copy-on-write drafts. A recipe gets a copy of just the objects that it reads, and the rest is never walked.
import { isCollection, isObject, isPlain, replaceObjects, type Container, type Fields } from "../../pub/plain.ts";
import { shallowCopy } from "../values/copy.ts";
import { contentsAreEqual } from "../values/equal.ts";
import { freeze, isFrozen } from "../values/freeze.ts";
import { share } from "../values/share.ts";
import { copyInstance, isCopyableInstance } from "./instance.ts";

/** One run of a recipe. */
interface Run {
  /** The drafts of Maps, Sets and Dates. Their methods do not work through a proxy, so a recipe gets the copy itself. */
  readonly bareDrafts: Map<object, Draft>;
  /** What the recipe has put into drafts. These are its own, and it reads them back as they are. */
  readonly added: Set<unknown>;
  /** What each draft and each added object has become. */
  readonly results: Map<object, unknown>;
}

type Method = (...args: unknown[]) => unknown;

/** The key under which a proxy gives its draft. */
const DRAFT = /* @__PURE__ */ Symbol();

// Run on a proxy, these array methods would draft every row that they pass.
const MOVES_ROWS = /^(shift|unshift|splice|reverse)$/;
const FINDS_ROW = /^find(Last)?(Index)?$/;

/** The working copy of one object, and the handler of the proxy through which a recipe sees it. */
class Draft implements ProxyHandler<Fields> {
  readonly run: Run;
  readonly parent: Draft | undefined;
  readonly base: object;
  readonly copy: Fields;
  /** It or a draft below it may differ from its base. */
  isWritten = false;
  /** The keys under which the copy may hold a draft or an added value. */
  touched: Set<PropertyKey> | "all" | undefined;

  constructor(run: Run, parent: Draft | undefined, base: object, copy: object) {
    this.run = run;
    this.parent = parent;
    this.base = base;
    this.copy = copy as Fields;
  }

  get(copy: Fields, key: PropertyKey, proxy: object): unknown {
    if (key === DRAFT) return this;
    const value = Reflect.get(copy, key, proxy);
    if (typeof value === "function" && typeof key === "string" && Array.isArray(copy)) {
      if (MOVES_ROWS.test(key)) return (...args: unknown[]) => moveRows(this, key, args, proxy);
      if (FINDS_ROW.test(key)) return (...args: unknown[]) => findRow(this, key, args, proxy);
    }
    if (!isObject(value)) return value;
    // What a getter gives is no field of the copy.
    const isField = Array.isArray(copy)
      ? Object.hasOwn(copy, key)
      : Object.getOwnPropertyDescriptor(copy, key)?.writable;
    if (!isField) return value;
    touch(this, key);
    return (copy[key] = draftOf(value, this.run, this));
  }

  defineProperty(copy: Fields, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    markWritten(this);
    touch(this, key);
    this.run.added.add(descriptor.value);
    return Reflect.defineProperty(copy, key, descriptor);
  }

  deleteProperty(copy: Fields, key: PropertyKey): boolean {
    markWritten(this);
    return Reflect.deleteProperty(copy, key);
  }
}

function markWritten(written: Draft): void {
  for (let draft: Draft | undefined = written; draft && !draft.isWritten; draft = draft.parent) draft.isWritten = true;
}

/** Past this many keys, it is cheaper to look at all of them in the end. */
const MAX_TOUCHED = 32;

function touch(draft: Draft, key: PropertyKey): void {
  if (draft.touched === "all") return;
  const keys = Array.isArray(draft.copy) ? (draft.touched ?? new Set()).add(key) : undefined;
  draft.touched = keys && keys.size <= MAX_TOUCHED ? keys : "all";
}

function moveRows(draft: Draft, method: string, args: unknown[], proxy: object): unknown {
  const { run, copy } = draft;
  markWritten(draft);
  draft.touched = "all";
  for (const arg of args) run.added.add(arg);
  const result = (copy[method] as Method)(...args);
  if (result === copy) return proxy;
  if (method !== "splice") return draftOf(result, run, draft);
  const removed = (result as unknown[]).map((row) => draftOf(row, run, draft));
  // A recipe that only splices returns this list, and means no replacement by it.
  run.added.add(removed);
  return removed;
}

/** Shows the rows to the predicate as they are, and drafts only the one that is found. */
function findRow({ copy }: Draft, method: string, args: unknown[], proxy: object): unknown {
  const findIndex = method.includes("Last") ? Array.prototype.findLastIndex : Array.prototype.findIndex;
  const search = (rows: object): number => Reflect.apply(findIndex, rows, args);
  let index: number;
  try {
    index = search([...(copy as unknown as unknown[])]);
  } catch {
    // The predicate may have written to a frozen row.
    index = search(proxy);
  }
  return method.endsWith("Index") ? index : (proxy as unknown[])[index];
}

function copyOf(value: object): object | undefined {
  if (isPlain(value)) return shallowCopy(value);
  if (Object.getPrototypeOf(value) === Date.prototype) return new Date(+value);
  return isCopyableInstance(value) ? copyInstance(value) : undefined;
}

function draftBehind(value: object, run: Run): Draft | undefined {
  const draft = (value as { [DRAFT]?: unknown })[DRAFT];
  return draft instanceof Draft ? draft : run.bareDrafts.get(value);
}

/** What a recipe sees in the place of a part of the payload. */
function draftOf(value: unknown, run: Run, parent?: Draft): unknown {
  if (!isObject(value) || draftBehind(value, run) || run.added.has(value)) return value;
  const copy = copyOf(value);
  if (!copy) return value;
  const draft = new Draft(run, parent, value, copy);
  if (!isCollection(copy) && !(copy instanceof Date)) return new Proxy(draft.copy, draft);

  run.bareDrafts.set(copy, draft);
  markWritten(draft);
  if (isCollection(copy)) replaceObjects(copy, (member) => draftOf(member, run, draft));
  return copy;
}

/** Finishes those children of a proxy's copy that the recipe has read or added. The others are the old payload's. */
function finishTouched(result: Fields, { run, base, touched }: Draft): void {
  const finishChild = (child: object, key: unknown): unknown => {
    const old = (base as Fields)[key as string];
    return child !== old && (draftBehind(child, run) || run.added.has(child)) ? finish(child, old, run) : child;
  };
  if (touched === "all") return replaceObjects(result, finishChild);
  for (const key of touched ?? []) if (isObject(result[key])) result[key] = finishChild(result[key], key);
}

/** Turns a draft, or a value of the recipe's that may hold drafts, into frozen data. What is unchanged gives `old`. */
function finish(value: unknown, oldInPlace: unknown, run: Run): unknown {
  if (!isObject(value) || value === oldInPlace) return value;
  const draft = draftBehind(value, run);
  if (draft && !draft.isWritten) return draft.base;
  const old = draft?.base ?? oldInPlace;
  if (value instanceof Date || !(draft || isPlain(value))) return share(value, old);
  if (run.results.has(value)) return run.results.get(value);

  const copy = copyOf(draft?.copy ?? value)!;
  run.results.set(value, copy);
  if (isCollection(copy)) replaceObjects(copy, (child) => finish(child, undefined, run));
  else if (draft) finishTouched(copy as Fields, draft);
  else
    replaceObjects(copy as Container, (child, key) => finish(child, (old as Fields | undefined)?.[key as string], run));

  const isAlike =
    isObject(old) && Object.getPrototypeOf(old) === Object.getPrototypeOf(copy) && (draft || isFrozen(old));
  if (isAlike && contentsAreEqual(copy, old, 0)) run.results.set(value, old);
  // An instance and what it holds were never frozen, and its methods may rely on that.
  else if (!draft || Object.isFrozen(old)) freeze(copy);
  return run.results.get(value);
}

/** The payload as a recipe leaves its draft or, if it changes nothing there, the replacement that it returns. */
export function applyRecipe(payload: unknown, recipe: (draft: unknown) => unknown): unknown {
  const run: Run = { bareDrafts: new Map(), added: new Set(), results: new Map() };
  const draft = draftOf(payload, run);
  const returned = recipe(draft);
  const edited = finish(draft, payload, run);
  if (returned === undefined || !Object.is(edited, payload)) return edited;
  // `(draft) => (draft.owner = owner)` and `(draft) => draft.rows.sort()` return something too, but only a part.
  const isPart = isObject(returned) && (draftBehind(returned, run) || run.added.has(returned));
  const isReplacement = payload === undefined || payload === null || returned?.constructor === payload.constructor;
  return isReplacement && !isPart ? share(finish(returned, payload, run), payload) : payload;
}
