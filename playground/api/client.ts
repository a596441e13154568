import { queryContext } from "react-layers";

/** Asks the API from inside a query: over the network in the browser, in process on the server. */
export async function api<Answer>(path: string, init?: RequestInit): Promise<Answer> {
  const { fetch, signal } = queryContext();
  const response = await fetch(`/api/${path}`, { signal, ...init });
  if (!response.ok) throw response;
  return response.json();
}
