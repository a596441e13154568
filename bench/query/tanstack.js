import { MutationObserver, QueryClient } from "@tanstack/query-core";

export const entry = 'export { QueryClient, QueryClientProvider, useQuery, useMutation } from "@tanstack/react-query";';

/**
 * The same cache with the same timeouts. Left to its defaults on Node, TanStack Query would never drop an entry. The
 * timeouts go with each call, which is much faster than `defaultOptions`.
 */
export function create(fetchPerson, watched) {
  const client = new QueryClient();
  const queryFn = ({ queryKey }) => fetchPerson(queryKey[1]);
  if (watched) client.getQueryCache().subscribe(watched);
  return {
    get: (id) => client.fetchQuery({ queryKey: ["people", id], queryFn, staleTime: 120_000, gcTime: 300_000 }),
    refresh: (id) => client.fetchQuery({ queryKey: ["people", id], queryFn, staleTime: 0, gcTime: 300_000 }),
    invalidate: (id) => client.invalidateQueries({ queryKey: ["people", id] }),
    optimisticRename(save) {
      const queryKey = ["people", 0];
      const setName = (id, name) =>
        client.setQueryData(queryKey, (rows) => rows.map((row) => (row.id === id ? { ...row, name } : row)));
      const observer = new MutationObserver(client, {
        mutationFn: save,
        onMutate({ id, name }) {
          const before = client.getQueryData(queryKey).find((row) => row.id === id).name;
          setName(id, name);
          return before;
        },
        onError: (_, { id }, before) => setName(id, before),
      });
      return (id, name) => observer.mutate({ id, name });
    },
    clear: () => client.clear(),
  };
}
