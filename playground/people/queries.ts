import { api } from "../api/client.ts";
import type { Person, Profile } from "../api/types.ts";

export const people = () => api<Person[]>("people");

export const person = ({ id }: { id: string }) => api<Profile>(`people/${encodeURIComponent(id)}`);
