// What the dev server, the app's server half and the panel tell each other.
import { admits, type Fallback, type GuardRule } from "../routing/access/rules.ts";

/** All that a visitor must pass, the rules of every ancestor included. */
export interface RulesInfo {
  /** A visitor needs one role from each list. */
  roles: readonly (readonly string[])[];
  signedIn: boolean;
  /** The references of the `allow` functions. */
  allow: readonly string[];
}

/** One mutation of the config. */
export interface MutationInfo extends RulesInfo {
  name: string;
  openToGuests: boolean;
}

/** One route of the config. */
export interface RouteInfo extends RulesInfo {
  name: string;
  plain: boolean;
  address: string;
  fallback: Fallback | null;
  mutations: MutationInfo[];
  children: RouteInfo[];
}

/** One visitor whom a guard turned away. It holds no id and no search, since it may be another browser's. */
export interface Refusal {
  side: "browser" | "server";
  /** By `Date.now()`. */
  at: number;
  path: string;
  /** Set if a mutation's own rule has refused. */
  mutation?: string;
  /** The key of the rule that they did not meet. */
  by: "roles" | "signedIn" | "allow";
  /** The rule's roles, of which one is enough. */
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
  rule: GuardRule,
  url: URL,
  held?: readonly string[],
  address?: string,
): Refusal {
  const sentTo = address?.replace(/[?#].*/s, "");
  const { roles, mutation } = rule;
  const bySession = roles ? "roles" : "signedIn";
  const by = admits([rule], held) ? "allow" : bySession;
  return {
    side,
    at: Date.now(),
    path: url.pathname,
    mutation,
    by,
    needed: roles ?? [],
    held: held?.map(String),
    sentTo,
  };
}
