import { type ReactNode, useMemo } from "react";
import { statusOf } from "../../compat/thrown-response.ts";
import { type EntryView, isOutdated, keyOf, loadEntry, useEntries } from "../../query/router-port.ts";
import { useHydrated } from "../../view/hydrated.ts";
import { LateFailure, type Placeholders } from "./failure.tsx";
import { joinPayloads, type RouteQuery } from "./route.ts";
import { Waiting } from "./waiting.tsx";

/** What a page's queries amount to. */
export interface PageState {
  entries: readonly EntryView[];
  /** There while the page cannot be shown. */
  placeholder?: ReactNode;
  data: unknown;
  refreshing: boolean;
}

/** Old data outlives a refresh that broke down, but not an answer such as "gone" or "go elsewhere". */
export function hasFailed({ status, error, hasPayload }: EntryView): boolean {
  const answer = statusOf(error) ?? 500;
  const isFinal = answer < 500 && answer !== 408 && answer !== 429;
  return status === "REJECTED" && (!hasPayload || isFinal);
}

/** For each entry, whether it still has the payload that a write had outdated when the page opened. */
function useWithheld(queries: readonly RouteQuery[], args: unknown, entries: readonly EntryView[]): boolean[] {
  const hydrated = useHydrated();
  // An entry leaves this map for good once it has been fit to show. From then on it stays on show while it refreshes.
  const atOpening = useMemo(
    () => new Map(hydrated ? entries.map(({ payload }, index) => [index, payload]) : []),
    [queries, keyOf([args])],
  );
  return entries.map(({ payload }, index) => {
    if (atOpening.get(index) !== payload || !isOutdated(queries[index]!.query, [args])) atOpening.delete(index);
    return atOpening.has(index);
  });
}

/**
 * Follows the live cache entries of a page or a hash route. With `hasLoader`, a loader has started what was due, and
 * unless there is a `pending` it has also waited for what was outdated.
 */
export function usePageState(
  queries: readonly RouteQuery[],
  args: unknown,
  placeholders: Placeholders,
  hasLoader: boolean,
): PageState {
  const entries = useEntries(
    queries.map(({ query }) => ({ query, args: [args] })),
    { passive: hasLoader },
  );
  const loaderHasWaited = hasLoader && !placeholders.pending;
  const withheld = useWithheld(queries, args, loaderHasWaited ? [] : entries);
  const payloads = entries.map(({ payload }) => payload);
  // Callers key their component by the number of queries, so this list keeps its length.
  const data = useMemo(() => joinPayloads(queries, payloads), [queries, ...payloads]);
  const state = { entries, data, refreshing: entries.some(({ refreshing }) => refreshing) };

  const failed = entries.map((entry, index) =>
    withheld[index] ? entry.status === "REJECTED" && !entry.refreshing : hasFailed(entry),
  );
  if (failed.includes(true)) {
    const retry = (): void =>
      queries.forEach(({ query }, index) => {
        if (failed[index]) loadEntry(query, [args], { force: true }).catch(() => {});
      });
    const { error } = entries[failed.indexOf(true)]!;
    return { ...state, placeholder: <LateFailure error={error} retry={retry} placeholders={placeholders} /> };
  }
  const waits = withheld.includes(true) || entries.some(({ status }) => status === "PENDING");
  return waits ? { ...state, placeholder: <Waiting as={placeholders.pending} /> } : state;
}
