import { api } from "../api/client.ts";
import type { Outlook } from "../api/types.ts";

export const forecast = () => api<Outlook[]>("forecast");
