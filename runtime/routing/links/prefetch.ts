import { matchRoutes, type Params, RouterContextProvider } from "react-router";
import { importRouteCode } from "../../compat/browser-manifest.ts";
import { loadEntry } from "../../query/router-port.ts";
import type { HandWrittenGuard } from "../access/private-route.ts";
import { admits } from "../access/rules.ts";
import { bestKnownSession, visitorNumber } from "../access/visitor.ts";
import { app, whenRouter } from "../app.ts";
import { entriesOf, isOpenWith, readAddress } from "../pages/loader-data.ts";
import { prefetchWith } from "../pages/navigation.ts";
import { routes } from "../pages/route.ts";

// A pointer that merely crosses a link shows no intent.
const DWELL_MS = 50;

interface Match {
  route: { id: string };
  params: Params;
}

// Gives the route's `clientMiddleware`.
async function loadCode(id: string): Promise<Partial<HandWrittenGuard>[]> {
  const modules = await importRouteCode(id);
  await routes.get(id)?.preload?.();
  return modules.flatMap((exported) => (exported.clientMiddleware as object[] | undefined) ?? []);
}

async function loadEntries({ route: { id }, params }: Match, url: URL, visitor: number): Promise<void> {
  const route = routes.get(id);
  if (!route) return;
  const { $args } = await readAddress(route, params, url);
  // A layout that is open keeps its data on the way there, so there is nothing to fetch for it.
  if (isOpenWith(id, $args)) return;
  const loads = entriesOf(route, $args).map(async ({ query, args, isRemote, setAddress }) => {
    if (route.verdicts && !isRemote) await route.verdicts.whenAllowed({ request: new Request(url), url, params });
    if (visitor !== visitorNumber()) return;
    setAddress?.(args, url);
    await loadEntry(query, [args]);
  });
  await Promise.all(loads);
}

async function loadPage(matches: Match[], url: URL): Promise<void> {
  const middleware = await Promise.all(matches.map(({ route }) => loadCode(route.id)));
  const access = matches.flatMap(({ route }) => routes.get(route.id)?.access ?? []);
  if (access.length && !admits(access, (await bestKnownSession())?.roles)) return;
  const visitor = visitorNumber();
  const args = { request: new Request(url), context: new RouterContextProvider() };
  for (const step of middleware.flat()) if (step.admits && !(await step.admits(args))) return;
  await Promise.all(matches.map((match) => loadEntries(match, url, visitor)));
}

function prefetch(name: string, url: URL, signal: AbortSignal): void {
  const router = app.router!;
  const match = (): Match[] => matchRoutes(router.routes, url.pathname, router.basename) ?? [];
  const isKnown = (): boolean => match().some(({ route }) => route.id === name);
  const start = (): void => void prefetchWith(url, () => loadPage(match(), url));
  if (isKnown()) start();
  // React Router discovers the routes of rendered links in a request of its own.
  else signal.addEventListener("abort", whenRouter(router, isKnown, start));
}

/** Loads the code and the queries behind a link, at the moment that `mode` names. */
export function prefetchOn(mode: string, anchor: HTMLAnchorElement, name: string, signal: AbortSignal): void {
  if (signal.aborted) return;
  const run = (): void => prefetch(name, new URL(anchor.href), signal);
  if (mode === "render") return run();
  if (mode === "viewport") {
    const observer = new IntersectionObserver((seen) => seen.some(({ isIntersecting }) => isIntersecting) && run());
    observer.observe(anchor);
    return signal.addEventListener("abort", () => observer.disconnect());
  }
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => clearTimeout(timer);
  const begin = (): void => {
    cancel();
    timer = setTimeout(run, DWELL_MS);
  };
  for (const event of ["mouseenter", "focus", "touchstart"]) {
    anchor.addEventListener(event, begin, { signal, passive: true });
  }
  for (const event of ["mouseleave", "blur"]) anchor.addEventListener(event, cancel, { signal });
  signal.addEventListener("abort", cancel);
  if (anchor.matches(":hover, :focus")) begin();
}
