import type { MouseEvent } from "react";
import type { DataRouter, Path } from "react-router";
import type { RouterView } from "../compat/router-state.tsx";
import type { DataNaming } from "../compat/single-fetch.ts";
import type { UseVerdicts } from "./access/rules.ts";
import type { SessionFunction } from "./access/session-types.ts";

/** The browser's way to the app's own server, for an app that has `.server` queries or `allow`. */
export interface ServerEntries {
  /** Asks for the entries of an address that the cache lacks, without waiting for its routes' code. */
  requestAhead: (url: URL) => void;
  /** Asks for the outdated entries that are in use. */
  requestOutdated: () => void;
  /** Forgets what was asked for ahead and never used. */
  dropUntaken: () => void;
}

/** Lets the session travel in React Router's own requests, for an app whose session function is on the server. */
export interface SessionCarrier {
  /** Runs an action. `onNoCookie` is called if the server's answer to it set no cookie. */
  duringAction: <Result>(request: Request, run: () => Promise<Result>, onNoCookie: () => void) => Promise<Result>;
  /** Runs loaders, whose request brings the session if that is wanted. */
  duringLoaders: <Result>(request: Request, run: () => Promise<Result>) => Promise<Result>;
}

/** What the config says about the app as a whole. It is the same for every visitor. */
export interface AppSettings extends DataNaming {
  /** How this side learns who the visitor is. */
  session?: SessionFunction;
  sessionCarrier?: SessionCarrier;
  serverEntries?: ServerEntries;
  /** Only an app that has `allow` ships it. */
  useVerdicts?: UseVerdicts;
  /** Parts of higher layers. Each starts once React has taken over the page, and gives a function that stops it. */
  extensions?: readonly ((router: DataRouter) => () => void)[];
  /** An API that is not one of the app's routes. */
  api?: { path: string; origin?: string };
}

/** What modal routes add to the app, once a `<ModalOutlet />` has mounted. */
export interface Modals {
  /** A link with `modal` has been clicked. */
  noteClick: (event: MouseEvent<HTMLAnchorElement>) => void;
  /** The page to show behind the router's own, if that is a modal. */
  pageBehind: (view: RouterView) => RouterView | undefined;
}

/** What is set in the browser only, where there is a single visitor. */
interface BrowserParts {
  router?: DataRouter;
  modals?: Modals;
}

/** The running app. */
export const app: AppSettings & BrowserParts = { basename: "" };

/** Whether an address is `prefix` or lies below it. */
export function isBelow(address: string, prefix: string): boolean {
  return address.toLowerCase().startsWith(prefix.toLowerCase()) && /^([/?#]|$)/.test(address.slice(prefix.length));
}

/** A location as links and redirects spell it: without the basename. */
export function inApp({ pathname, search, hash }: Path): string {
  const path = isBelow(pathname, app.basename) ? pathname.slice(app.basename.length) : pathname;
  return (path || "/") + search + hash;
}

/** A location as a server gets it: the path, with the basename, and the search. */
export function pathAndSearch({ pathname, search }: Pick<Path, "pathname" | "search">): string {
  return pathname + search;
}

/** The router's location as a URL. */
export function urlOf(path: Path): URL {
  return new URL(location.origin + pathAndSearch(path) + path.hash);
}

/** The page that the router shows. The browser's own address runs ahead of it on Back, and may be a mask. */
export function openPage(): URL {
  return urlOf(app.router?.state.location ?? location);
}

/** Where a query's address leads, given the basename and the `api` setting. */
export function fetchAddress(address: string): string {
  if (!/^\/(?![/\\])/.test(address)) return address;
  if (app.api && isBelow(address, app.api.path)) return (app.api.origin ?? "") + address;
  return isBelow(address, app.basename) ? address : app.basename + address;
}

/** The browser's `fetch`, with relative addresses as `fetchAddress` reads them. */
export const appFetch: typeof fetch = (input, init) =>
  fetch(typeof input === "string" ? fetchAddress(input) : input, init);

/** Whether the router has no navigation, revalidation or fetcher under way. */
export function isRouterIdle({ state }: DataRouter): boolean {
  const movers = [state.navigation, ...state.fetchers.values()];
  return state.revalidation === "idle" && movers.every((mover) => mover.state === "idle");
}

/** Calls `then` after the first change of the router that makes `ready` true. Returns a function that cancels it. */
export function whenRouter(router: DataRouter, ready: () => boolean, then: () => void): () => void {
  const stop = router.subscribe(() => {
    if (!ready()) return;
    stop();
    queueMicrotask(then);
  });
  return stop;
}

let quietRevalidations = 0;

/** Runs the open routes' guards and loaders again. Unlike the app's own `revalidate()`, it refetches nothing fresh. */
export async function revalidateQuietly(): Promise<void> {
  quietRevalidations++;
  try {
    await app.router?.revalidate();
  } finally {
    quietRevalidations--;
  }
}

/** Whether the app has called `revalidate()`, and so wants new data whatever the cache holds. */
export function isRevalidatingForApp(): boolean {
  return app.router?.state.revalidation === "loading" && !quietRevalidations;
}
