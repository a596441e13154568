import { QueryClient, queryOptions, useMutation, useQueryClient } from "@tanstack/react-query";

type Person = { id: string; name: string };

const createClient = () => new QueryClient({ defaultOptions: { queries: { staleTime: 120_000 } } });
let browserClient: QueryClient | undefined;
export const getClient = () => (import.meta.env.SSR ? createClient() : (browserClient ??= createClient()));

async function api<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(`${import.meta.env.SSR ? process.env.API_ORIGIN : ""}/api${path}`, init);
  if (!response.ok) throw new Response(null, { status: response.status });
  return response.json();
}

export const session = (init?: RequestInit) =>
  queryOptions({ queryKey: ["session"], queryFn: () => api<{ roles: string[] } | null>("/session", init) });
export const report = (init?: RequestInit) =>
  queryOptions({ queryKey: ["report"], queryFn: () => api<{ visits: number }>("/report", init) });
export const people = queryOptions({ queryKey: ["people"], queryFn: () => api<Person[]>("/people") });
export const person = (id: string) =>
  queryOptions({ queryKey: ["people", id], queryFn: () => api<Person>(`/people/${encodeURIComponent(id)}`) });

export function useRename(id: string) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (name: string) => api(`/people/${encodeURIComponent(id)}`, { method: "PUT", body: name }),
    async onMutate(name) {
      await client.cancelQueries({ queryKey: ["people"] });
      const previous = client.getQueriesData({ queryKey: ["people"] });
      client.setQueryData(person(id).queryKey, (one) => one && { ...one, name });
      client.setQueryData(people.queryKey, (all) => all?.map((one) => (one.id === id ? { ...one, name } : one)));
      return previous;
    },
    onError: (_error, _name, previous) => previous?.forEach(([key, data]) => client.setQueryData(key, data)),
    onSuccess: () => client.invalidateQueries({ queryKey: ["people"] }),
  });
}
