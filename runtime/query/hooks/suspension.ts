import { currentFetch } from "../cache/entry.ts";
import { startFetch } from "../cache/fetch.ts";
import type { Entry } from "../cache/model.ts";
import { observe } from "../cache/observe.ts";

/** Keeps an entry in use for components that suspended on it, since React keeps no state for them and runs no effect. */
export interface Suspension {
  /** Resolves when there is something to render. */
  readonly promise: Promise<void>;
  hasOutcome: boolean;
  /** The suspensions that the same components may be waiting for now. This one lasts until they have outcomes. */
  readonly blockers: Set<Suspension>;
}

/** How long an outcome waits for React to render it. After that a failure is old, and the next render fetches again. */
const RENDER_TIMEOUT = 1000;

const suspensions = /* @__PURE__ */ new Map<Entry, Suspension>();

/** The suspension that keeps an entry in use, if there is one. */
export function suspensionOf(entry: Entry): Suspension | undefined {
  return suspensions.get(entry);
}

function createSuspension(entry: Entry): Suspension {
  let wake!: () => void;
  let timer: ReturnType<typeof setTimeout>;
  const promise = new Promise<void>((resolve) => (wake = resolve));
  const suspension: Suspension = { promise, hasOutcome: false, blockers: new Set() };

  const end = (): void => {
    clearTimeout(timer);
    globalThis.removeEventListener?.("click", end, true);
    if (suspensions.get(entry) === suspension) suspensions.delete(entry);
    stopObserving();
  };
  const endAfterRender = (): void => {
    timer = setTimeout(() => {
      const blockers = [...suspension.blockers];
      suspension.blockers.clear();
      if (blockers.length) void Promise.all(blockers.map((blocker) => blocker.promise)).then(endAfterRender);
      else end();
    }, RENDER_TIMEOUT);
  };
  const stopObserving = observe(entry, () => {
    if (suspension.hasOutcome || (currentFetch(entry) && !entry.view?.hasPayload)) return;
    suspension.hasOutcome = true;
    endAfterRender();
    // The click may be on an error boundary's "try again".
    if (entry.view?.status === "REJECTED") globalThis.addEventListener?.("click", end, true);
    wake();
  });

  suspensions.set(entry, suspension);
  // Starting a fetch tells the entry's other observers, which React does not allow during a render.
  queueMicrotask(() => {
    if (!suspension.hasOutcome && !currentFetch(entry)) startFetch(entry);
  });
  return suspension;
}

/** Fetches the entry for a component that is about to suspend, and gives the promise to throw. */
export function suspendOn(entry: Entry): Promise<void> {
  const known = suspensions.get(entry);
  const suspension = known && !known.hasOutcome ? known : createSuspension(entry);
  // Nothing tells which payloads this render has read, so all that still wait for a render are kept.
  for (const [other, { blockers }] of suspensions) if (other.view?.hasPayload) blockers.add(suspension);
  return suspension.promise;
}
