// What the dev server, the app's server half and the panel tell each other.
import type { Fallback, Rule } from "../routing/access/rules.ts";

/** One route of the config. */
export interface RouteInfo {
  name: string;
  plain: boolean;
  address: string;
  /** The effective roles: a visitor needs one from each list. */
  roles: readonly (readonly string[])[];
  fallback: Fallback | null;
  children: RouteInfo[];
}

/** One visitor whom a guard turned away. It holds no id and no search, since it may be another browser's. */
export interface Refusal {
  side: "browser" | "server";
  /** By `Date.now()`. */
  at: number;
  path: string;
  /** Any one of them would have passed. */
  needed: readonly string[];
  /** Missing for a guest. */
  held?: readonly string[];
  /** Where they were sent. Missing for a 403. */
  sentTo?: string;
}

/** What only the dev server knows. */
export interface ServerReport {
  routes: RouteInfo[];
  refusals: Refusal[];
}

/** The event on Vite's socket by which a panel asks for reports, and by which they come. */
export const REPORT_EVENT = "react-layers:devtools";

const KEPT_REFUSALS = 20;
const KEY = Symbol.for("react-layers.refusal-listeners");

/** Who hears of the server's refusals. The plugin and the app each load this module, so they meet in a global. */
export function refusalListeners(): Set<(refusal: Refusal) => void> {
  return ((globalThis as { [KEY]?: Set<(refusal: Refusal) => void> })[KEY] ??= new Set());
}

/** A list of refusals, newest first, with one more. */
export function withRefusal(list: readonly Refusal[], refusal: Refusal): Refusal[] {
  return [refusal, ...list].slice(0, KEPT_REFUSALS);
}

/** A refusal, from what a guard tells. */
export function refusalOf(
  side: Refusal["side"],
  { roles = [] }: Rule,
  url: URL,
  held?: readonly string[],
  address?: string,
): Refusal {
  const sentTo = address?.replace(/[?#].*/s, "");
  return { side, at: Date.now(), path: url.pathname, needed: roles, held: held?.map(String), sentTo };
}
