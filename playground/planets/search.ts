import * as v from "valibot";
import { climates } from "./climates.ts";

export const sorts = ["distance", "name", "size"] as const;

export const planetSearch = v.object({
  q: v.optional(v.string(), ""),
  climate: v.optional(v.picklist(climates)),
  sort: v.optional(v.picklist(sorts), "distance"),
});

export type PlanetSearch = v.InferOutput<typeof planetSearch>;
