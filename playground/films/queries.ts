import { api } from "../api/client.ts";
import type { Film, FilmWithCast } from "../api/types.ts";

export const films = () => api<Film[]>("films");

export const film = ({ id }: { id: string }) => api<FilmWithCast>(`films/${encodeURIComponent(id)}`);
