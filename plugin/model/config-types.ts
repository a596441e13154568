import type { ExternalLink, RouteBasics } from "../../runtime/routing/config/types.ts";
import type { NavAction } from "../../runtime/routing/menus/nav-types.ts";

/** Names code, relative to the app directory: `"./file"` is its default export, `"./file#name"` another. */
export type Reference = string;

/** A mutation with rules of its own, which add to those of its route. */
export interface MutationEntry extends Pick<NamedEntry, "roles" | "signedIn" | "allow"> {
  /** In a `.server` file: a function of the route's params, or a `serverMutation`. */
  run: Reference;
}

/** A route with a name. */
export interface NamedEntry extends RouteBasics {
  /** The page. It gets `PageProps<"name">`, and its file may also export `meta`, `links` and `handle`. */
  component?: Reference;
  /** A function or a `createQuery` result, or a map of them. One in a `.server` file runs on the server only. */
  query?: Reference | Readonly<Record<string, Reference>>;
  /** In a `.server` file: a function of `AllowArgs<"name">`. Only `true` admits. It holds for all below the route too. */
  allow?: Reference;
  /** What a visitor may change here, behind the route's guards. Each is named `route.key`. */
  mutations?: Readonly<Record<string, Reference | MutationEntry>>;
  /** The `.server` entries in use refresh when anybody's mutation, or `publish`, outdates one of their tags. */
  live?: boolean;
  /** A Standard Schema. Search params that it does not declare never reach the query. */
  search?: Reference;
  /** With it, a navigation commits at once and shows it. Without it, the navigation waits. Inherited. */
  pending?: Reference;
  /** It gets `{ error, retry }`, inside the surrounding layouts. Inherited. */
  error?: Reference;
  /** What the server renders in place of a `clientOnly` page. */
  stub?: Reference;
  /** React Router's `action`, behind the guard. */
  action?: Reference;
  /** React Router's `headers`. */
  headers?: Reference;
  /** React Router's `middleware`, behind the guard. Each export is a function or a list of them. */
  middleware?: Reference | readonly Reference[];
  /** React Router's `clientAction`, behind the guard. */
  clientAction?: Reference;
  /** React Router's `clientMiddleware`, behind the guard. Each export is a function or a list of them. */
  clientMiddleware?: Reference | readonly Reference[];
  children?: readonly ConfigEntry[];
}

/** A hand-written route module, as React Router's `route()`, `index()` and `layout()` describe it. */
export interface PlainEntry extends Pick<RouteBasics, "path" | "index" | "caseSensitive"> {
  file: string;
  id?: string;
  children?: readonly ConfigEntry[];
}

/** Anything in a list of routes. */
export type ConfigEntry = NamedEntry | PlainEntry | ExternalLink;

/** What `defineRoutes` takes. */
export interface LayersConfig {
  routes: readonly ConfigEntry[];
  /** Says who the visitor is. In a `.server` file it runs only there, and the browser is told all of its result. */
  session?: Reference;
  /** In a `.server` file: `redisBus(client)`, `postgresBus(sql)` or another `Bus`, for live routes on several processes. */
  bus?: Reference;
  /** For routes that neither set nor inherit their own. */
  defaults?: Pick<NamedEntry, "pending" | "error" | "fallback">;
  /** Commands for menus, which `useNavActions` lists. */
  actions?: readonly NavAction[];
  /** An API that is not one of the app's routes. Queries fetch it by relative address all the same. */
  api?: {
    /** Where its addresses start, such as "/api". */
    path: string;
    /** Another origin that serves it. That origin gets none of the app's cookies. */
    origin?: string;
    /** How the server reaches an API mounted beside React Router: an `ApiHandler`, or an origin as a string. */
    handler?: Reference;
  };
}
