import { QueryClient } from "@tanstack/query-core";

export const entry = 'export { QueryClient, QueryClientProvider, useQuery, useMutation } from "@tanstack/react-query";';

/** The same cache with the same timeouts. Left to its defaults on Node, TanStack Query would never drop an entry. */
export function create(fetchPerson, watched) {
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: 120_000, gcTime: 300_000 } } });
  const queryFn = ({ queryKey }) => fetchPerson(queryKey[1]);
  if (watched) client.getQueryCache().subscribe(watched);
  return {
    get: (id) => client.fetchQuery({ queryKey: ["people", id], queryFn }),
    refresh: (id) => client.fetchQuery({ queryKey: ["people", id], queryFn, staleTime: 0 }),
    invalidate: (id) => client.invalidateQueries({ queryKey: ["people", id] }),
    clear: () => client.clear(),
  };
}
