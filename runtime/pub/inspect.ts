// Only development builds call into this file.
import { isolated } from "./node.ts";

type Inspector = (key: string, pub: object) => void;

const announced = /* @__PURE__ */ new Map<string, object>();
const inspectors = /* @__PURE__ */ new Set<Inspector>();
const origins = /* @__PURE__ */ new Map<string, string | undefined>();
const claimedJustNow = /* @__PURE__ */ new Set<string>();

/** Calls `inspector` for each keyed pub, those that exist and those to come, until the returned function is called. */
export function inspectKeyedPubs(inspector: Inspector): () => void {
  announced.forEach((pub, key) => inspector(key, pub));
  inspectors.add(inspector);
  return () => void inspectors.delete(inspector);
}

/** Records a new keyed pub, and shows it to the inspectors. */
export function announceKeyedPub(key: string, pub: object): void {
  announced.set(key, pub);
  inspectors.forEach((inspector) => inspector(key, pub));
}

/** The file that called the function in which `trace` was made, without the query and position, which edits change. */
function callerOf(trace: Error): string | undefined {
  const frame = trace.stack?.split("\n").filter((line) => /:\d+:\d+\)?$/.test(line))[1];
  return frame && /([^\s(@]+?)(?:\?\S*)?:\d+:\d+\)?$/.exec(frame)?.[1];
}

/**
 * Tells a hot reload, in which the same file claims a key again later, from a duplicate, for which it throws. Says
 * whether the pub from before the reload is to be kept.
 */
export function keepsState(key: string, shared: boolean, trace: Error): boolean {
  const origin = callerOf(trace);
  const isKnown = origins.has(key);
  if (isKnown && (claimedJustNow.has(key) || origins.get(key) !== origin)) {
    throw new Error(
      `Two pubs have the key "${key}", in ${origins.get(key)} and in ${origin}: give each its own, and create it ` +
        "once, at module level. If you have just moved this pub, restart the dev server.",
    );
  }
  origins.set(key, origin);
  claimedJustNow.add(key);
  queueMicrotask(() => claimedJustNow.delete(key));
  // Where each request starts afresh there is no state to keep, and an edit of the initial value has to show.
  return isKnown && (shared || !isolated);
}
