import type { Access } from "../access/rules.ts";

/** A command that a menu offers. The app decides by `id` what it does. */
export interface NavAction {
  id: string;
  label: string;
  icon?: string;
  /** The sections that offer a global action. Default: all. */
  sections?: readonly string[];
  /** Any one of them lets a visitor see the action. */
  roles?: readonly string[];
  /** Hides the action from guests. */
  signedIn?: boolean;
}

/** Where a route stands in menus and breadcrumbs. Add your own keys by declaration merging. */
export interface Nav {
  label: string;
  icon?: string;
  /** Lower comes first. Default: 0, then the config's order. */
  order?: number;
  /** The menu that this entry and its children belong to. Default: "main". */
  section?: string;
  group?: string;
  tags?: readonly string[];
  /** Left out of menus, kept in breadcrumbs. */
  hidden?: boolean;
  /** Active at its own address only, not below it. */
  end?: boolean;
  actions?: readonly NavAction[];
  /** The breadcrumb's label, with `{a.b}` filled from the page's data. `label` shows until then. */
  crumb?: string;
  /** The name of the entry to stand under. Default: the nearest ancestor that has `nav`. */
  parent?: string;
  /** The key in `navBadges` whose value this entry shows. */
  badge?: string;
}

/** One entry of the menu table. */
export interface NavRecord {
  name: string;
  nav: Nav;
  /** The address of an external link. */
  href?: string;
  /** True if there is no page at this entry's own address. */
  heading?: boolean;
  /** True if it stands at the top of its menu although it has a parent. */
  top?: boolean;
  /** The route whose params fill this entry's address while that route is open. */
  paramsFrom?: string;
  access?: Access;
  /** The innermost route at or above it that has `allow`. */
  verdict?: string;
}
