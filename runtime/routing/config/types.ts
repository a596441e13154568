import type { Access, Fallback, Rule as AccessRule } from "../access/rules.ts";
import type { Nav, NavAction } from "../menus/nav-types.ts";

/** The keys of a route that are plain data, with or without the plugin. */
export interface RouteBasics {
  /** Unique. It is the route's id, its link name, and the name of its query if that is a plain function. */
  name: string;
  /** As in React Router. Without one, the route is a layout. */
  path?: string;
  index?: boolean;
  caseSensitive?: boolean;
  /** Any one of them admits. The `roles` of every ancestor must admit too. */
  roles?: readonly string[];
  /** Admits any visitor who has a session. */
  signedIn?: boolean;
  /** Where a refused visitor goes. With none, `error` shows a 403. Inherited. */
  fallback?: Fallback;
  /** The server sends `pending` first, and streams the data. */
  stream?: boolean;
  /** The server renders `stub`, and neither imports the page nor runs its query. It holds for the children too. */
  clientOnly?: boolean;
  /** The route's place in menus and breadcrumbs. */
  nav?: Nav;
}

/** A menu entry that leads out of the app. */
export interface ExternalLink {
  name: string;
  href: string;
  nav: Nav;
  /** Any one of them lets a visitor see the link. */
  roles?: readonly string[];
  /** Hides the link from guests. */
  signedIn?: boolean;
}

/** The keys of a route that name code. */
export const CODE_KEYS = [
  "component",
  "query",
  "search",
  "pending",
  "error",
  "stub",
  "action",
  "headers",
  "middleware",
  "clientAction",
  "clientMiddleware",
  "allow",
] as const;

/** One of `CODE_KEYS`. */
export type CodeKey = (typeof CODE_KEYS)[number];

/** What routes inherit. */
export interface Inherited {
  pending?: unknown;
  error?: unknown;
  fallback?: Fallback;
}

/** A config as it was written, in either dialect. Its values are to be trusted only if it has no problems. */
export interface AnyConfig {
  routes: readonly unknown[];
  session?: unknown;
  bus?: unknown;
  defaults?: Inherited;
  actions?: readonly NavAction[];
  api?: { path: string; origin?: string; handler?: unknown };
}

/** An entry as it was written, without the keys that were refused. */
export type Entry = Partial<RouteBasics> & { [Key in CodeKey]?: unknown } & {
  mutations?: Record<string, unknown>;
  live?: boolean;
  href?: string;
  id?: string;
  file?: string;
};

/** One of a route's mutations. */
export interface MutationNode {
  /** `route.key`. */
  name: string;
  /** Its code and its `allow`, as they were written. */
  run: unknown;
  allow?: unknown;
  /** What it asks for, besides all that its route does. */
  rule?: AccessRule;
}

/** An entry in its place, with all that it inherits. */
export interface RouteNode extends Inherited {
  /** A named route, a plain React Router entry, or an external link. */
  kind: "named" | "plain" | "link";
  name: string;
  entry: Entry;
  parent: RouteNode | undefined;
  /** Routes only: links are in the tree's `nodes`. */
  children: RouteNode[];
  /** The full path. */
  path: string;
  /** What this entry itself asks of a visitor. */
  rule?: AccessRule;
  access: Access;
  mutations: MutationNode[];
  clientOnly: boolean;
}

/** A checked config. */
export interface RouteTree {
  config: AnyConfig;
  roots: RouteNode[];
  /** Every entry, in the config's order. */
  nodes: RouteNode[];
  /** Each says where, what is wrong, and what to do. */
  problems: string[];
}

/** Says what a value should have been, such as "true or false", unless it is fine. */
export type Rule = (value: unknown) => string | undefined;

/** How a config names code: by reference under the plugin, by value in data mode. */
export interface Dialect {
  code: Record<CodeKey | "session" | "handler" | "mutations" | "live" | "bus", Rule>;
  /** What to call the entry in messages if it is one of React Router's own, and else undefined. */
  plainName: (entry: Record<string, unknown>) => string | undefined;
  /** The keys of such an entry, besides `path`, `index`, `caseSensitive` and `children`. */
  plainKeys: readonly string[];
}
