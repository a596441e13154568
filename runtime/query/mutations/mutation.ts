import { useMemo, useState, useSyncExternalStore } from "react";
import { findEntry, type Definition } from "../cache/cache.ts";
import { entryOf, nextTurn, NONE, PENDING, type EntryView } from "../cache/entry.ts";
import { handled, start } from "../cache/flight.ts";
import { invalidateTags } from "../cache/invalidate.ts";
import { keyOf } from "../cache/key.ts";
import { join } from "../cache/load.ts";
import { type PendingEdits, startEdits } from "./optimistic.ts";
import { tagsOf } from "../cache/options.ts";
import { retain } from "../cache/usage.ts";
import { IDLE, type IdleState, type QueryState } from "../hooks/use-query.ts";

/** The state of a mutation's latest call. */
export type MutationState<Payload> = QueryState<Payload> | IdleState;

/** Runs a mutation. All its calls share one entry, which shows the latest. */
export function mutate(definition: Definition, args: unknown[]): Promise<unknown> {
  const { optimistic, invalidates, avoidRepeatInProgress } = definition.settings;
  const entry = entryOf(definition, "", NONE);
  let key: string | undefined;
  try {
    key = keyOf(args);
  } catch {
    // A File or a FormData is a fine argument. Such a call just equals no other.
  }
  const twin = avoidRepeatInProgress && key && entry.flights.find((flight) => flight.key === key);
  if (twin) return twin.done!;

  let edits: PendingEdits;
  try {
    edits = startEdits((edit) => optimistic?.(edit, ...args));
  } catch (error) {
    return Promise.reject(error);
  }
  const finish = (succeeded: boolean, payload?: unknown): void =>
    edits.finish(succeeded, () => {
      if (succeeded) invalidateTags(entry.cache, tagsOf(invalidates, payload, args) ?? NONE);
    });

  entry.data = entry.at = undefined;
  entry.turn = nextTurn();
  const flight = start(entry, args);
  flight.key = key;
  return (flight.done = handled(
    join(flight).then(
      (payload) => (finish(true, payload), payload),
      (error) => {
        finish(false);
        throw error;
      },
    ),
  ));
}

/** The state that `mutation.useMutation` shows. */
export function useMutationState(definition: Definition): MutationState<unknown> {
  const read = (): EntryView | undefined => findEntry(definition, "")?.view;
  const subscribe = useMemo(() => (user: () => void) => retain(entryOf(definition, "", NONE), user), [definition]);
  const view = useSyncExternalStore(subscribe, read, () => undefined);
  // A form that opens again does not show how it went last time.
  const [before] = useState(read);
  return useMemo(() => {
    const { status, payload, error } = !view || (view === before && view !== PENDING) ? IDLE : view;
    return { status, payload, error } as MutationState<unknown>;
  }, [view, before]);
}
