import type { Snapshot } from "../../pub/types.ts";
import { checkWholePub, initialValue, isInBrowser } from "./per-visitor.ts";
import type { PersistStorage } from "./pub-record.ts";
import { keepStored, type StoredPub } from "./stored-pub.ts";

/** How `persist` keeps a pub. */
export interface PersistOptions<State> {
  /** What it is stored under. Each pub of an origin has its own. */
  name: string;
  /** A whole number to raise when stored values no longer fit. Default: 0. */
  version?: number;
  /** Turns a value of an earlier version into a present one. Fields that it leaves out get their initial values. */
  migrate?: (stored: unknown, version: number) => State extends Iterable<unknown> ? State : Partial<State>;
  /** Another store than `localStorage`, or a function that gives one and is called in the browser only. */
  storage?: PersistStorage | (() => PersistStorage);
  /** One value for the browser, whoever uses it. By default each visitor has their own, until they sign out. */
  keepOnSignOut?: boolean;
}

/** The latest pub of each name. */
const kept = /* @__PURE__ */ new Map<string, StoredPub>();
const claimedJustNow = /* @__PURE__ */ new Set<string>();

function checkOptions({ name, version = 0, migrate, storage, keepOnSignOut, ...rest }: PersistOptions<never>): void {
  if (typeof name !== "string" || !name) throw new TypeError('persist() needs a name: persist(pub, { name: "cart" }).');
  const refuse = (problem: string): never => {
    throw new TypeError(`persist("${name}"): ${problem}.`);
  };
  for (const option of Object.keys(rest)) refuse(`there is no option "${option}"`);
  if (!Number.isInteger(version) || version < 0) refuse('"version" must be a whole number, 0 or more');
  if (migrate !== undefined && typeof migrate !== "function") refuse('"migrate" must be a function');
  if (keepOnSignOut !== undefined && typeof keepOnSignOut !== "boolean")
    refuse('"keepOnSignOut" must be true or false');
  const methods = ["getItem", "setItem", "removeItem"] as const;
  if (storage && typeof storage !== "function" && methods.some((method) => typeof storage[method] !== "function")) {
    refuse('"storage" must have getItem, setItem and removeItem');
  }
}

/** A name may come again only in development, where a hot update runs its module anew in a later task. */
function claimName(name: string, pub: object): void {
  const mayBeHotUpdate = process.env.NODE_ENV !== "production" && !claimedJustNow.has(name);
  if (kept.has(name) && !mayBeHotUpdate) {
    throw new Error(`Two pubs are persisted as "${name}". Give each its own name, and do so once, at module level.`);
  }
  claimedJustNow.add(name);
  queueMicrotask(() => claimedJustNow.delete(name));
  const earlier = kept.get(name);
  earlier?.flush();
  // When hot updates overlap, the page may be left with an earlier run's pub. So that one goes on, as another tab would.
  if (earlier?.pub === pub || process.env.NODE_ENV !== "development") earlier?.stop();
}

/** Gives the pub, which is now kept in `localStorage` or another store, and is the same in all tabs. */
export function persist<State extends object>(pub: State, options: PersistOptions<Snapshot<NoInfer<State>>>): State {
  checkWholePub(pub, "persist");
  checkOptions({ ...options } as PersistOptions<never>);
  if (!isInBrowser()) return pub;
  const { name, version = 0, migrate } = options;
  claimName(name, pub);
  kept.set(name, keepStored(pub, { name, version, migrate, initial: initialValue(pub) }, options));
  return pub;
}
