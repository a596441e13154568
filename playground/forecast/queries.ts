import { queryContext } from "react-layers";
import type { Planet } from "../db/types.ts";

export interface Outlook {
  id: string;
  planet: Planet;
  celsius: number;
  sky: string;
}

/** Reads an HTTP API: over the network in the browser, and in process on the server. */
export async function forecast(): Promise<Outlook[]> {
  const response = await queryContext().fetch("/api/forecast");
  if (!response.ok) throw response;
  return response.json();
}
