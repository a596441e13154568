import { type DataRouter, matchRoutes } from "react-router";
import { failuresInUse, nameOfRunningQuery } from "../query/router-port.ts";
import { holdStubs } from "../view/hydrated.ts";
import { app } from "../routing/app.ts";
import { statusOf } from "../compat/thrown-response.ts";
import { routes } from "../routing/pages/route.ts";
import { readSession } from "../routing/access/session.ts";

/** What the app tells `react-layers snapshot` about the page that is open. */
export interface CaptureReport {
  /** What the page still waits for. */
  waitingFor?: string;
  /** No route has rendered. If React Router's own error screen stands in their place, none ever will. */
  unmounted?: boolean;
  /** The address that was opened belongs to a route with `roles`. */
  private?: boolean;
  /** The session function took the browser for somebody. */
  signedIn?: boolean;
  failures?: { error: unknown; status?: number }[];
}

/** What the command's browser puts on `window.__layersCapture`, before any of the app's code runs. */
export interface CapturePort {
  /** The path that was opened. A guard may since have led elsewhere. */
  pathname: string;
  report?: () => Promise<CaptureReport>;
}

function isIdle({ state }: DataRouter): boolean {
  const moving = [state.navigation, ...state.fetchers.values()].some(({ state }) => state !== "idle");
  return state.initialized && state.revalidation === "idle" && !moving;
}

function queryErrors({ state }: DataRouter): unknown[] {
  const queries = state.matches.flatMap(({ route }) => routes.get(route.id)?.queries ?? []);
  const ofRoutes = queries.map(({ query }) => query);
  // An entry that nothing shows, such as a prefetch, is another page's business.
  return failuresInUse().flatMap(({ error, isAmong }) => {
    // A part that is refused to guests, such as an account menu, is what a guest sees on a sound page.
    const isRefusal = [302, 401, 403].includes(statusOf(error) ?? 0);
    return isRefusal && !isAmong(ofRoutes) ? [] : [error];
  });
}

async function report(pathname: string): Promise<CaptureReport> {
  const { router } = app;
  if (!router?.state.initialized) return { waitingFor: "the router", unmounted: !router };
  const matches = matchRoutes(router.routes, pathname, router.basename) ?? [];
  if (matches.some(({ route }) => routes.get(route.id)?.access?.length)) return { private: true };
  try {
    const session = app.session && (await readSession());
    if (session && (session.id !== undefined || session.roles.length)) return { signedIn: true };
  } catch (error) {
    // Without a status: a 404 from the session's address says nothing about this page.
    return { failures: [{ error }] };
  }
  if (!isIdle(router)) return { waitingFor: "the router" };
  const running = nameOfRunningQuery();
  if (running) return { waitingFor: `the query "${running}"` };
  const errors: unknown[] = [...Object.values(router.state.errors ?? {}), ...queryErrors(router)];
  return { failures: errors.map((error) => ({ error, status: statusOf(error) })) };
}

/** Lets `react-layers snapshot` capture this app. Call it before the first render; for a visitor it does nothing. */
export function allowCapture(): void {
  const port = (globalThis as { __layersCapture?: CapturePort }).__layersCapture;
  if (!port) return;
  holdStubs();
  port.report = () => report(port.pathname);
}
