// TanStack Query's pattern for server rendering: a client for each request, dehydrated into the loader's data.
import { dehydrate, HydrationBoundary, QueryClient, skipToken, useQuery } from "@tanstack/react-query";

const makeClient = () => new QueryClient({ defaultOptions: { queries: { staleTime: 120_000 } } });

let browserClient;

export const getClient = () => (typeof document === "undefined" ? makeClient() : (browserClient ??= makeClient()));

export async function prefetch(queryKey, queryFn) {
  const client = makeClient();
  await client.fetchQuery({ queryKey, queryFn });
  return dehydrate(client);
}

export function cachedOr(queryKey, serverLoader) {
  const state = getClient().getQueryState(queryKey);
  return state?.data && !state.isInvalidated ? null : serverLoader();
}

export async function thenInvalidate({ serverAction }) {
  const result = await serverAction();
  await getClient().invalidateQueries({ refetchType: "none" });
  return result;
}

function Live({ queryKey, View }) {
  return <View data={useQuery({ queryKey, queryFn: skipToken }).data} />;
}

export function Cached({ state, ...rest }) {
  return (
    <HydrationBoundary state={state}>
      <Live {...rest} />
    </HydrationBoundary>
  );
}
