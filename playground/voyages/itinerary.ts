import type { RouteData } from "react-layers";

export type Voyage = RouteData<"voyage">["voyage"];
export type Stop = Voyage["stops"][number];

/** The stops with the most votes come first. */
export const byVotes = (stops: Stop[]) =>
  stops.toSorted((a, b) => b.voters.length - a.voters.length || a.name.localeCompare(b.name, "en"));

/** The day of leaving, worded alike on the server and in every browser. */
export const departure = ({ leaves }: Voyage) =>
  leaves.toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
