import { useEffect, useMemo, useSyncExternalStore } from "react";
import { type NavigateOptions, useLocation, useMatches } from "react-router";
import { app } from "../app.ts";
import { writeSearch } from "./path-to.ts";
import { isOurLoaderData, NO_SEARCH } from "../pages/loader-data.ts";
import type { LinkSearch, RouteName, RouteSearch } from "../route-types.ts";
import type { Search } from "../forms/search.ts";

/** Merges a change into the search. `undefined` or `null` removes a key; other keys and the hash stay. */
export type SetSearch<Values> = (
  change: { [Key in keyof Values]?: Values[Key] | null },
  options?: NavigateOptions,
) => Promise<void>;

/** The updates that the page does not show yet. */
interface PendingSearch {
  pathname: string;
  search: string;
  change: Search;
  /** The router is through with them. React may still be rendering the old address. */
  landed?: boolean;
}

let pendingSearch: PendingSearch | undefined;
const listeners = /* @__PURE__ */ new Set<() => void>();

function setPendingSearch(next: PendingSearch | undefined): void {
  pendingSearch = next;
  for (const listener of listeners) listener();
}

function listen(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

const readPendingSearch = (): PendingSearch | undefined => pendingSearch;

const setSearch: SetSearch<object> = async (change, options) => {
  const router = app.router!;
  const { pathname, search, hash } = router.state.location;
  const last = pendingSearch?.pathname === pathname && !pendingSearch.landed ? pendingSearch : undefined;
  const params = new URLSearchParams(last?.search ?? search);
  const next = { pathname, search: writeSearch(change, params), change: { ...last?.change, ...change } };
  setPendingSearch(next);
  try {
    await router.navigate({ search: next.search || "?", hash }, { preventScrollReset: true, ...options });
  } finally {
    if (pendingSearch === next) setPendingSearch({ ...next, landed: true });
  }
};

// The schema has not seen these values yet, so only those show that cannot break a page's types.
function withChange(search: Search, change: Search | undefined): Search {
  const early = Object.entries(change ?? {}).filter(
    ([key, value]) => typeof value !== "object" && typeof value === typeof (search[key] ?? ""),
  );
  return early.length ? { ...search, ...Object.fromEntries(early) } : search;
}

/** The validated search of the named route, or of the innermost route with a schema, and a function to update it. */
export function useSearch<Name extends RouteName>(name: Name): [RouteSearch<Name>, SetSearch<LinkSearch<Name>>];
export function useSearch(): [Record<string, unknown>, SetSearch<Record<string, unknown>>];
export function useSearch(name?: string): [unknown, SetSearch<object>] {
  const searches = useMatches().map(({ id, loaderData }) =>
    (name ?? id) === id && isOurLoaderData(loaderData) ? loaderData.search : undefined,
  );
  const search = searches.findLast(Boolean) ?? NO_SEARCH;
  const { key } = useLocation();
  // A text field that is bound to the search loses keystrokes unless its value follows at once.
  const updates = useSyncExternalStore(listen, readPendingSearch, readPendingSearch);
  const isShown = updates?.landed && key === app.router!.state.location.key;
  useEffect(() => {
    if (isShown && pendingSearch === updates) setPendingSearch(undefined);
  }, [isShown, updates]);
  const change = !isShown && updates?.pathname === app.router?.state.location.pathname ? updates?.change : undefined;
  return [useMemo(() => withChange(search, change), [search, change]), setSearch];
}
