import { queryOptions, useMutation, useQueryClient } from "@tanstack/react-query";
import { notFound } from "@tanstack/react-router";
import { createIsomorphicFn } from "@tanstack/react-start";
import { getRequestHeader } from "@tanstack/react-start/server";

type Person = { id: string; name: string };

const send = createIsomorphicFn()
  .client((path: string, init?: RequestInit) => fetch(path, init))
  .server((path, init) =>
    fetch(process.env.API_ORIGIN + path, { ...init, headers: { Cookie: getRequestHeader("Cookie") ?? "" } }),
  );

async function api<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await send(`/api${path}`, init);
  if (!response.ok) throw response.status === 404 ? notFound() : new Error(response.statusText);
  return response.json();
}

export const session = queryOptions({
  queryKey: ["session"],
  queryFn: () => api<{ roles: string[] } | null>("/session"),
});
export const report = queryOptions({ queryKey: ["report"], queryFn: () => api<{ visits: number }>("/report") });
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
