import { useMemo } from "react";
import { type Params, type UIMatch, useLocation, useMatches } from "react-router";
import { createPub, useSnapshot } from "../../pub/index.ts";
import { isBelow } from "../app.ts";
import { navActions, navRecords } from "./app-nav.ts";
import type { Nav, NavAction, NavRecord } from "./nav-types.ts";
import { admits } from "../access/rules.ts";
import { useSession } from "../access/session.ts";
import { addressIfKnown, type PlacedRecord, useAllowed } from "./use-allowed.ts";

/** One entry of a menu: its `nav` from the config, and what follows from the visitor and the address. */
export interface NavItem extends Omit<Nav, "badge"> {
  name: string;
  /** Its address, ready for `Link`. A heading, which has no page of its own, has none. */
  to: string | undefined;
  external: boolean;
  active: boolean;
  /** The value in `navBadges` under its `badge` key. */
  badge: string | number | undefined;
  actions: readonly NavAction[];
  children: NavItem[];
}

/** Narrows a menu. An entry stays if it, or one below it, has the group and the tag. */
export interface NavFilter {
  group?: string;
  tag?: string;
}

type Badges = Record<string, string | number | undefined>;

/** What menu entries show as badges: `navBadges.inbox = 3` reaches the entries with `badge: "inbox"`. */
export const navBadges: Badges = /* @__PURE__ */ createPub<Badges>({}, { key: "navBadges" });

const depthOf = (pathname: string): number => pathname.split("/").filter(Boolean).length;

/** The matched routes, or none on an unknown address, where only the browser has those that match a part of it. */
export function useFullMatches(): UIMatch[] {
  const matches = useMatches();
  const { pathname } = useLocation();
  const isPartial = depthOf(matches.at(-1)?.pathname ?? "") < depthOf(pathname);
  return useMemo(() => (isPartial ? [] : matches), [matches, isPartial]);
}

/** The entry of the innermost matched route that has `nav`, with the entries that it stands under first. */
export function trailOf(matches: readonly UIMatch[]): NavRecord[] {
  const named = (name: string | undefined): NavRecord | undefined => navRecords.find((record) => record.name === name);
  const trail: NavRecord[] = [];
  let record = matches.map(({ id }) => named(id)).findLast(Boolean);
  for (; record; record = named(record.nav.parent)) trail.unshift(record);
  return trail;
}

/** An entry's address. It has none if it is a heading, or needs params that the current address lacks. */
export function addressFor({ name, href, heading }: NavRecord, params: Params): string | undefined {
  return href ?? (heading ? undefined : addressIfKnown(name, params));
}

function allowedActions(actions: readonly NavAction[] = [], roles: readonly string[] | undefined): NavAction[] {
  return actions.filter((action) => admits([action], roles));
}

/** An entry that the session lets the visitor see. An `allow` may yet hide it. */
interface Candidate extends PlacedRecord {
  to: string | undefined;
  /** It has an address and passes the filter, and so does not depend on an entry below it. */
  standsAlone: boolean;
  children: Candidate[];
}

function findCandidates(
  fits: (nav: Nav) => boolean,
  roles: readonly string[] | undefined,
  matches: readonly UIMatch[],
): Candidate[] {
  const below = new Map<string | undefined, NavRecord[]>();
  for (const record of navRecords) {
    if (record.nav.hidden || !admits(record.access, roles)) continue;
    const parent = record.top ? undefined : record.nav.parent;
    if (!below.has(parent)) below.set(parent, []);
    below.get(parent)!.push(record);
  }
  const candidatesUnder = (parent?: string): Candidate[] =>
    (below.get(parent) ?? [])
      .map((record): Candidate => {
        // Only an entry on the current branch takes the current params: another route's `:id` is another thing.
        const params = matches.findLast(({ id }) => id === record.name || id === record.paramsFrom)?.params ?? {};
        const to = addressFor(record, params);
        return { record, params, to, standsAlone: !!to && fits(record.nav), children: candidatesUnder(record.name) };
      })
      .filter(({ standsAlone, children }) => standsAlone || children.length)
      .sort((a, b) => (a.record.nav.order ?? 0) - (b.record.nav.order ?? 0));
  return candidatesUnder();
}

function flatten(candidates: readonly Candidate[]): Candidate[] {
  return candidates.flatMap((candidate) => [candidate, ...flatten(candidate.children)]);
}

function isActive({ record, to }: Candidate, pathname: string, trail: readonly NavRecord[]): boolean {
  const { href, nav } = record;
  const isHere = !!to && !href && isBelow(pathname, to) && (!nav.end || pathname.length <= to.length + 1);
  return isHere || (!nav.end && trail.includes(record)) || (to === "/" && pathname === to);
}

/**
 * The menu tree of one section, or of all, without the entries that this visitor may not open. One behind an `allow`
 * appears once the server has said yes.
 */
export function useNav(section?: string, { group, tag }: NavFilter = {}): NavItem[] {
  const roles = useSession()?.roles;
  const badges = useSnapshot(navBadges);
  const matches = useFullMatches();
  const { pathname } = useLocation();
  const candidates = useMemo(() => {
    const fits = (nav: Nav): boolean =>
      (!section || nav.section === section) && (!group || nav.group === group) && (!tag || !!nav.tags?.includes(tag));
    return findCandidates(fits, roles, matches);
  }, [section, group, tag, roles, matches]);
  const behindAllow = useMemo(() => flatten(candidates).filter(({ record }) => record.verdict), [candidates]);
  const allowed = useAllowed(behindAllow);

  return useMemo(() => {
    const trail = trailOf(matches);
    const hidden = new Set(behindAllow.filter((_, index) => !allowed[index]));
    const toItem = (candidate: Candidate): NavItem | [] => {
      const { record, to, standsAlone } = candidate;
      const { name, nav, href } = record;
      const children = candidate.children.flatMap(toItem);
      if (hidden.has(candidate) || !(standsAlone || children.length)) return [];
      const active = isActive(candidate, pathname, trail);
      const badge = nav.badge && Object.hasOwn(badges, nav.badge) ? badges[nav.badge] : undefined;
      const actions = allowedActions(nav.actions, roles);
      return { ...nav, name, to, external: !!href, active, badge, actions, children };
    };
    return candidates.flatMap(toItem);
  }, [candidates, allowed.join(), badges, pathname]);
}

/** The config's global `actions` that this visitor may use, in one section or in any. */
export function useNavActions(section?: string): NavAction[] {
  const offered = navActions.filter(({ sections }) => !section || !sections || sections.includes(section));
  return allowedActions(offered, useSession()?.roles);
}
