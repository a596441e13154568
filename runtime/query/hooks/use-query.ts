import { useMemo } from "react";
import { definitionOf, type AnyQuery } from "../cache/definition.ts";
import type { EntryView } from "../cache/model.ts";
import { keyOf } from "../values/key.ts";
import { load } from "../cache/load.ts";
import { useEntries } from "./use-entries.ts";

/** Pass it in place of a hook's arguments while they are not known. The hook fetches nothing, and reads as IDLE. */
export const skip: unique symbol = /* @__PURE__ */ Symbol("skip");

/** A request's state. Checking `status` narrows `payload`. A refresh that fails keeps the old payload. */
export type QueryState<Payload> =
  | { readonly status: "PENDING"; readonly payload: undefined; readonly error: undefined }
  | { readonly status: "FULFILLED"; readonly payload: Payload; readonly error: undefined }
  | { readonly status: "REJECTED"; readonly payload: Payload | undefined; readonly error: unknown };

/** The state of a skipped query, and of a mutation that has not run. */
export interface IdleState {
  readonly status: "IDLE";
  readonly payload: undefined;
  readonly error: undefined;
}

/** What a query hook gives. */
export type QueryResult<Payload> = QueryState<Payload> & {
  /** A fetch is running behind the payload or the error that is shown. */
  readonly refreshing: boolean;
  /** Fetches again. A failure shows in the hook, so the promise may be ignored. */
  readonly refetch: () => Promise<Payload>;
};

/** What a query hook gives while it is skipped. */
export type SkippedResult = IdleState & { readonly refreshing: false; readonly refetch: () => Promise<undefined> };

/** The state of a hook that has nothing to show. */
export const IDLE: IdleState = { status: "IDLE", payload: undefined, error: undefined };

/** A hook's result for one entry, or for none. */
export function resultOf(view: EntryView | undefined, refetch: () => Promise<unknown>): QueryResult<unknown> {
  const { status, payload, error } = view ?? IDLE;
  return { status, payload, error, refreshing: !!view?.refreshing, refetch } as QueryResult<unknown>;
}

/** The hook behind `query.useQuery`. */
export function useQuery(query: AnyQuery, args: readonly unknown[]): QueryResult<unknown> {
  const skipped = args[0] === skip;
  const [view] = useEntries(skipped ? [] : [{ query, args }]);
  const refetch = useMemo(
    () => () => (skipped ? Promise.resolve() : load(definitionOf(query), args, true)),
    [query, skipped || keyOf(args)],
  );
  return useMemo(() => resultOf(view, refetch), [view, refetch]);
}
