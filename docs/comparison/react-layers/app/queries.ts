import { createQuery, queryContext, type SessionArgs } from "react-layers";

type Person = { id: string; name: string };

async function api<T>(path: string, init?: RequestInit, send = queryContext().fetch): Promise<T> {
  const response = await send(`/api${path}`, init);
  if (!response.ok) throw response;
  return response.json();
}

export const getSession = ({ fetch }: SessionArgs) => api<{ roles: string[] } | null>("/session", {}, fetch);
export const report = () => api<{ visits: number }>("/report");
export const people = createQuery(() => api<Person[]>("/people"), { tags: ["people"] })("people");
export const person = createQuery(({ id }: { id: string }) => api<Person>(`/people/${encodeURIComponent(id)}`), {
  tags: ["people"],
})("person");

const save = (id: string, name: string) => api(`/people/${encodeURIComponent(id)}`, { method: "PUT", body: name });

export const rename = createQuery(save, {
  optimistic(edit, id, name) {
    edit(person, [{ id }], (one) => ({ ...one, name }));
    edit(people, (all) => all.map((one) => (one.id === id ? { ...one, name } : one)));
  },
  invalidates: ["people"],
})("rename", true);
