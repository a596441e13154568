import { useMemo } from "react";
import { renderInBrowser } from "../../compat/render-in-browser.ts";
import { currentScope } from "../../pub/scope.ts";
import { findEntry } from "../cache/cache.ts";
import { definitionOf, entryArgs } from "../cache/definition.ts";
import { ensureEntry } from "../cache/entry.ts";
import { load } from "../cache/load.ts";
import type { QueryMethods } from "../create-query.ts";
import { entryKeyOf } from "../values/key.ts";
import { suspendOn, suspensionOf } from "./suspension.ts";
import { useEntries } from "./use-entries.ts";

/** What `useSuspenseQuery` gives. */
export interface SuspenseResult<Payload> {
  readonly payload: Payload;
  /** The failure of a refresh. The payload is then the last good one. */
  readonly error: unknown;
  readonly refreshing: boolean;
  readonly refetch: () => Promise<Payload>;
}

/** Suspends until the entry has a payload, and throws its failure to the nearest error boundary. */
export function useSuspenseQuery<Args extends unknown[], Payload>(
  query: QueryMethods<Args, Payload>,
  ...given: NoInfer<Args>
): SuspenseResult<Payload> {
  const definition = definitionOf(query);
  const args = entryArgs(definition, given);
  const key = entryKeyOf(args);
  const entry = findEntry(definition, key);
  const suspension = entry && suspensionOf(entry);
  // An answer that was fetched for this render is not fetched again on mounting, however soon it is stale.
  const [shown] = useEntries([{ query, args }], { passive: !!suspension });
  const refetch = useMemo(() => () => load(definition, args, true) as Promise<Payload>, [definition, key]);
  const onServer = !!currentScope() || typeof window === "undefined";
  // The browser could not hydrate from an entry that the server has loaded but does not send.
  const view = shown!.hasPayload || onServer ? shown : entry?.view;
  const result = useMemo(
    () => ({ payload: view?.payload as Payload, error: view?.error, refreshing: !!view?.refreshing, refetch }),
    [view, refetch],
  );
  if (view?.hasPayload) return result;
  if (onServer) {
    const advice = "Make it the route's query, or use <Private>.";
    renderInBrowser(`Query "${definition.name}" has no payload in this server render. ${advice}`);
  }
  if (suspension?.hasOutcome && view?.status === "REJECTED") throw view.error;
  throw suspendOn(ensureEntry(definition, key, args));
}
