// The router's own `resetFetcher` would abort a fetcher that is loading, and knows of no idle one's key. The `data` of
// all fetchers is in a map of its provider's. Version 7 has one map, and version 8 copies it at each change of state.
import { useCallback, useContext, useLayoutEffect, useRef } from "react";
import { type DataRouter, UNSAFE_FetchersContext } from "react-router";

type FetcherData = Map<string, unknown>;

/** What the context holds in version 8. */
interface Fetchers {
  fetchers: unknown;
  fetcherData: FetcherData;
}

/** Gives a function that forgets the `data` of every fetcher but those that are submitting or finishing a submission. */
export function useForgetFetcherData(router: DataRouter): () => void {
  const held = useContext(UNSAFE_FetchersContext) as FetcherData | Fetchers;
  const { fetchers, fetcherData } = held instanceof Map ? { fetchers: undefined, fetcherData: held } : held;
  // The provider's own copy is out of reach until it is rendered. It must be emptied before components below read it.
  const emptied = useRef<{ map: FetcherData; empty: (copy: FetcherData) => void }>(undefined);
  if (emptied.current && emptied.current.map !== fetcherData) emptied.current.empty(fetcherData);
  useLayoutEffect(() => void (emptied.current = undefined), [fetcherData]);

  return useCallback(() => {
    const present = router.state.fetchers;
    const before = new Map(fetcherData);
    const emptyEarlier = emptied.current?.empty;
    function empty(map: FetcherData): void {
      emptyEarlier?.(map);
      for (const [key, data] of map) {
        // While a change waits to be rendered, nothing tells the last visitor's data from the next one's.
        const mayBeOld = fetchers !== present || before.get(key) === data;
        if (mayBeOld && !present.get(key)?.formMethod) map.delete(key);
      }
    }
    empty(fetcherData);
    if (fetchers) emptied.current = { map: fetcherData, empty };
  }, [router, fetchers, fetcherData]);
}
