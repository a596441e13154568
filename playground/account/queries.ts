import { createQuery } from "react-layers";
import { api } from "../api/client.ts";
import type { Ship } from "../api/types.ts";

export const ships = createQuery(() => api<Ship[]>("ships"), { tags: ["ships"] })("ships");

const saveName = (id: number, name: string) =>
  api<Ship>(`ships/${id}`, { method: "PATCH", body: new URLSearchParams({ name }) });

export const rename = createQuery(saveName, {
  invalidates: ["ships"],
  optimistic: (edit, id, name) =>
    edit(ships, (draft) => {
      for (const ship of draft) if (ship.id === id) ship.name = name;
    }),
})("rename", true);
