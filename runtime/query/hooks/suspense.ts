import { use, useMemo, version } from "react";
import { currentScope } from "../../pub/scope.ts";
import { findEntry } from "../cache/cache.ts";
import type { QueryMethods } from "../create-query.ts";
import { definitionOf } from "../cache/definition.ts";
import { entryOf, liveFlight, type Entry } from "../cache/entry.ts";
import { start } from "../cache/flight.ts";
import { keyOf } from "../cache/key.ts";
import { load } from "../cache/load.ts";
import { retain } from "../cache/usage.ts";
import { useEntries } from "./use-entries.ts";

/** What `useSuspenseQuery` gives. */
export interface SuspenseResult<Payload> {
  readonly payload: Payload;
  /** The failure of a refresh. The payload is then the last good one. */
  readonly error: unknown;
  readonly refreshing: boolean;
  readonly refetch: () => Promise<Payload>;
}

/** Stands in for components that suspended, since React keeps no state for them and runs no effect. */
interface Hold {
  /** Resolves when there is something to render. */
  readonly promise: Promise<void>;
  settled: boolean;
}

/** How long an outcome waits for React to render it. After that a failure is old, and a visit asks again. */
const GRACE = 1000;

const holds = /* @__PURE__ */ new WeakMap<Entry, Hold>();

function suspend(entry: Entry): Hold {
  let wake!: () => void;
  let timer: ReturnType<typeof setTimeout>;
  const hold: Hold = { promise: new Promise((resolve) => (wake = resolve)), settled: false };
  const end = (): void => {
    clearTimeout(timer);
    globalThis.removeEventListener?.("click", end, true);
    if (holds.get(entry) === hold) holds.delete(entry);
    stop();
  };
  const stop = retain(entry, () => {
    if (hold.settled || entry.view?.status === "PENDING") return;
    hold.settled = true;
    timer = setTimeout(end, GRACE);
    // The click may be on an error boundary's "try again".
    if (entry.view?.status === "REJECTED") globalThis.addEventListener?.("click", end, true);
    wake();
  });
  holds.set(entry, hold);
  // Starting a fetch tells the entry's other users, which React does not allow during a render.
  queueMicrotask(() => {
    if (!hold.settled && !liveFlight(entry)) start(entry);
  });
  return hold;
}

/** Makes a server render show the nearest fallback, and leaves the rest to the browser. */
function useBrowserOnly(name: string): never {
  const reason = `Query "${name}" has no payload in this server render. Make it the route's query, or use <Private>.`;
  // This is what react-dom's browser() gives, which lets React do so without reporting an error.
  if (!/^19\.[0-2]\./.test(version)) use({ $$typeof: Symbol.for("react.recoverable"), _reason: reason } as never);
  throw new Error(reason);
}

/** Suspends until the entry has a payload, and throws its failure to the nearest error boundary. */
export function useSuspenseQuery<Args extends unknown[], Payload>(
  query: QueryMethods<Args, Payload>,
  ...args: NoInfer<Args>
): SuspenseResult<Payload> {
  const definition = definitionOf(query);
  const key = keyOf(args);
  const known = findEntry(definition, key);
  const hold = known && holds.get(known);
  // An answer that was fetched for this render is not fetched again on mounting, however soon it is stale.
  const [shown] = useEntries([{ query, args }], { passive: !!hold });
  const refetch = useMemo(() => () => load(definition, args, true) as Promise<Payload>, [definition, key]);
  const onServer = !!currentScope() || typeof window === "undefined";
  // The browser could not hydrate from an entry that the server has loaded but does not send.
  const view = shown!.hasPayload || onServer ? shown : known?.view;
  const result = useMemo(
    () => ({ payload: view?.payload as Payload, error: view?.error, refreshing: !!view?.refreshing, refetch }),
    [view, refetch],
  );
  if (view?.hasPayload) return result;
  // eslint-disable-next-line react-hooks/rules-of-hooks -- it calls only use(), which may be conditional
  if (onServer) useBrowserOnly(definition.name);
  if (hold?.settled && view?.status === "REJECTED") throw view.error;
  throw (hold?.settled === false ? hold : suspend(entryOf(definition, key, args))).promise;
}
