import { type NavigateOptions, useMatches } from "react-router";
import { app } from "./app.ts";
import { writeSearch } from "./path-to.ts";
import { isLoaded, NO_SEARCH } from "./route.ts";
import type { LinkSearch, RouteName, RouteSearch } from "./route-types.ts";

/** Merges a change into the search. `undefined` or `null` removes a key; other keys and the hash stay. */
export type SetSearch<Values> = (
  change: { [Key in keyof Values]?: Values[Key] | null },
  options?: NavigateOptions,
) => Promise<void>;

// The router shows an update only later, so the next one in the same tick starts from here.
let unsettled: { pathname: string; search: string } | undefined;

const setSearch: SetSearch<object> = async (change, options) => {
  const router = app.router!;
  const { pathname, search, hash } = router.state.location;
  const base = unsettled?.pathname === pathname ? unsettled.search : search;
  const next = (unsettled = { pathname, search: writeSearch(change, new URLSearchParams(base)) });
  try {
    await router.navigate({ search: next.search || "?", hash }, { preventScrollReset: true, ...options });
  } finally {
    if (unsettled === next) unsettled = undefined;
  }
};

/** The validated search of the named route, or of the innermost route with a schema, and a function to update it. */
export function useSearch<Name extends RouteName>(name: Name): [RouteSearch<Name>, SetSearch<LinkSearch<Name>>];
export function useSearch(): [Record<string, unknown>, SetSearch<Record<string, unknown>>];
export function useSearch(name?: string): [unknown, SetSearch<object>] {
  const searches = useMatches().map(({ id, loaderData }) =>
    (name ?? id) === id && isLoaded(loaderData) ? loaderData.search : undefined,
  );
  return [searches.findLast(Boolean) ?? NO_SEARCH, setSearch];
}
