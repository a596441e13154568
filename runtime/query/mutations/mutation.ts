import { useMemo, useState, useSyncExternalStore } from "react";
import { findEntry, type Definition } from "../cache/cache.ts";
import { entryOf, nextTurn, NONE, PENDING, publish, type EntryView } from "../cache/entry.ts";
import { handled, revive, start } from "../cache/flight.ts";
import { invalidateTags } from "../cache/invalidate.ts";
import { keyOf } from "../cache/key.ts";
import { join } from "../cache/load.ts";
import { confirm, createEdit, type Edit, type EditFunction } from "./optimistic.ts";
import { tagsOf } from "../cache/options.ts";
import { retain } from "../cache/usage.ts";
import { IDLE, type IdleState, type QueryState } from "../hooks/use-query.ts";

/** The state of a mutation's latest call. */
export type MutationState<Payload> = QueryState<Payload> | IdleState;

/** Runs a mutation. All its calls share one entry, which shows the latest. */
export function mutate(definition: Definition, args: unknown[]): Promise<unknown> {
  const { optimistic, invalidates, avoidRepeatInProgress } = definition.settings;
  const entry = entryOf(definition, "", NONE);
  const edits: Edit[] = [];
  let key: string | undefined;
  try {
    key = keyOf(args);
  } catch {
    // A File or a FormData is a fine argument. Such a call just equals no other.
  }
  const twin = avoidRepeatInProgress && key && entry.flights.find((flight) => flight.key === key);
  if (twin) return twin.done!;

  const finish = (succeeded: boolean, payload?: unknown): void => {
    // An edit that is gone was dropped by a reset.
    const touched = edits.flatMap((edit) => {
      const entries = edit.cache.edits.delete(edit.apply) ? edit.entries() : [];
      if (succeeded) for (const target of entries) confirm(edit, target);
      return entries;
    });
    try {
      if (succeeded) invalidateTags(entry.cache, tagsOf(invalidates, payload, args) ?? NONE);
    } finally {
      touched.forEach(revive);
    }
  };

  try {
    const edit = (...given: Parameters<typeof createEdit>): unknown => edits.push(createEdit(...given));
    optimistic?.(edit as EditFunction, ...args);
  } catch (error) {
    return Promise.reject(error);
  }
  for (const edit of edits) edit.cache.edits.add(edit.apply);
  for (const edit of edits) edit.entries().forEach(publish);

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
