import type { Ship } from "../types.ts";

interface Account {
  id: string;
  password: string;
  name: string;
  roles: string[];
  ships: Ship[];
}

// Demo accounts, kept in memory until the server stops. A real app stores password hashes.
export const accounts: Account[] = [
  {
    id: "user",
    password: "orbit",
    name: "Tobren Oake",
    roles: ["user"],
    ships: [
      { id: 1, name: "Second Thoughts", model: "Canopy hopper" },
      { id: 2, name: "Mostly Airtight", model: "Light freighter" },
      { id: 3, name: "Sunday Driver", model: "Solar yacht" },
    ],
  },
  {
    id: "admin",
    password: "lantern",
    name: "Marisol Teague",
    roles: ["user", "admin"],
    ships: [
      { id: 4, name: "Right of Way", model: "Harbour tug" },
      { id: 5, name: "Final Notice", model: "Customs cutter" },
    ],
  },
];

export const accountById = (id: unknown) => accounts.find((account) => account.id === id);
