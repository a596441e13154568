import { useMemo, useRef, useState, useSyncExternalStore } from "react";
import { cacheOf, findEntry } from "../cache/cache.ts";
import { PENDING } from "../cache/entry.ts";
import type { Definition, EntryView } from "../cache/model.ts";
import { observe } from "../cache/observe.ts";
import { mutationEntry } from "../mutations/mutation.ts";
import { IDLE, type IdleState, type QueryState } from "./use-query.ts";

/** The state of a mutation's latest call. */
export type MutationState<Payload> = QueryState<Payload> | IdleState;

/** The options of a mutation's hook. */
export interface MutationHookOptions {
  /** With `false` the hook shows only the calls of its own `run`, as each row of a list needs. Default: true. */
  shared?: boolean;
}

type Run = (...args: unknown[]) => Promise<unknown>;
type Shown = Pick<EntryView, "status" | "payload" | "error">;

/** A call of a hook's own `run`. It is shown only until the cache is reset, since it is that visitor's. */
interface OwnCall {
  readonly shown: Shown;
  readonly resets: number;
}

function useOwnCalls(definition: Definition, run: Run): [run: Run, latest: OwnCall | undefined] {
  const [latest, setLatest] = useState<OwnCall>();
  const callCount = useRef(0);
  const runOwn = useMemo<Run>(
    () =>
      (...args) => {
        const number = ++callCount.current;
        const { resets } = cacheOf(definition.client);
        const show = (shown: Shown): void => {
          if (number === callCount.current) setLatest({ shown, resets });
        };
        const result = run(...args);
        show(PENDING);
        result.then(
          (payload) => show({ status: "FULFILLED", payload, error: undefined }),
          (error: unknown) => show({ status: "REJECTED", payload: undefined, error }),
        );
        return result;
      },
    [definition, run],
  );
  return [runOwn, latest];
}

/** The hook behind `mutation.useMutation`. */
export function useMutation(
  definition: Definition,
  run: Run,
  { shared = true }: MutationHookOptions = {},
): [run: Run, state: MutationState<unknown>] {
  const [runOwn, ownCall] = useOwnCalls(definition, run);
  const readEntry = (): EntryView | undefined => findEntry(definition, "")?.view;
  // A form that opens again does not show how it went last time.
  const [viewOnMount] = useState(readEntry);

  const read = (): Shown | undefined => {
    if (!shared) return ownCall?.resets === cacheOf(definition.client).resets ? ownCall.shown : undefined;
    const view = readEntry();
    return view === viewOnMount && view !== PENDING ? undefined : view;
  };
  const subscribe = useMemo(() => (listener: () => void) => observe(mutationEntry(definition), listener), [definition]);
  const shown = useSyncExternalStore(subscribe, read, () => undefined);
  const state = useMemo(() => {
    const { status, payload, error } = shown ?? IDLE;
    return { status, payload, error } as MutationState<unknown>;
  }, [shown]);
  return [shared ? run : runOwn, state];
}
