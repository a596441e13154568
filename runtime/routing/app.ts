import type { DataRouter } from "react-router";
import type { SessionFunction } from "./access/session.ts";

/** What the config says about the app as a whole. It is the same for every visitor. */
export interface AppSettings {
  /** React Router's basename, without a closing slash. */
  basename: string;
  /** How this side learns who the visitor is. */
  session?: SessionFunction;
  /** An API that is not one of the app's routes. */
  api?: { path: string; origin?: string };
  /** Whether React Router names `.data` requests in its newer way, which keeps a closing slash. */
  slashAwareData?: boolean;
}

/** The running app. `router` is set in the browser only, where there is a single visitor. */
export const app: AppSettings & { router?: DataRouter } = { basename: "" };

/** Whether an address is `prefix` or lies below it. */
export function isBelow(address: string, prefix: string): boolean {
  return address.toLowerCase().startsWith(prefix.toLowerCase()) && /^([/?#]|$)/.test(address.slice(prefix.length));
}

/** A location as links and redirects spell it: without the basename. */
export function inApp({ pathname, search, hash }: { pathname: string; search: string; hash: string }): string {
  const path = isBelow(pathname, app.basename) ? pathname.slice(app.basename.length) : pathname;
  return (path || "/") + search + hash;
}

/** Where a query's address leads, given the basename and the `api` setting. */
export function fetchAddress(address: string): string {
  if (!/^\/(?![/\\])/.test(address)) return address;
  if (app.api && isBelow(address, app.api.path)) return (app.api.origin ?? "") + address;
  return isBelow(address, app.basename) ? address : app.basename + address;
}

/** The `fetch` that queries and the session function get in the browser. */
export const browserFetch: typeof fetch = (input, init) =>
  fetch(typeof input === "string" ? fetchAddress(input) : input, init);

/** Calls `then` after the first change of the router that makes `ready` true. Returns a function that cancels it. */
export function whenRouter(router: DataRouter, ready: () => boolean, then: () => void): () => void {
  const stop = router.subscribe(() => {
    if (!ready()) return;
    stop();
    queueMicrotask(then);
  });
  return stop;
}
