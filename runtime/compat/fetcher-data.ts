// The router's own `resetFetcher` would abort a fetcher that is loading, and knows of no idle one's key. The `data` of
// all fetchers is in a map of its provider's. Version 7 has one map, and version 8 copies it at each change of state.
import { useCallback, useContext, useLayoutEffect, useRef } from "react";
import { type DataRouter, UNSAFE_DataRouterStateContext, UNSAFE_FetchersContext } from "react-router";

type FetcherData = Map<string, unknown>;

/** A map that has been emptied while a copy of it was waiting to be rendered. */
interface Emptied {
  map: FetcherData;
  keptKeys: string[];
}

function keepOnly(map: FetcherData, keys: string[]): void {
  for (const key of map.keys()) if (!keys.includes(key)) map.delete(key);
}

/** Gives a function that forgets the `data` of every fetcher but those that are submitting or finishing a submission. */
export function useForgetFetcherData(router: DataRouter): () => void {
  const held: FetcherData | { fetcherData: FetcherData } = useContext(UNSAFE_FetchersContext);
  const map = "fetcherData" in held ? (held.fetcherData as FetcherData) : held;
  const renderedState = useContext(UNSAFE_DataRouterStateContext);
  const emptied = useRef<Emptied>(undefined);
  // It must be empty before the components below read it.
  if (emptied.current && emptied.current.map !== map) keepOnly(map, emptied.current.keptKeys);
  useLayoutEffect(() => void (emptied.current = undefined), [map]);
  return useCallback(() => {
    const keptKeys = [...router.state.fetchers].flatMap(([key, { formMethod }]) => (formMethod ? [key] : []));
    keepOnly(map, keptKeys);
    if (renderedState !== router.state) emptied.current = { map, keptKeys };
  }, [router, map, renderedState]);
}
