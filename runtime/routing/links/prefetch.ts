import { matchRoutes, type Params, RouterContextProvider } from "react-router";
import { keyOf, loadEntry } from "../../query/router-port.ts";
import { app, whenRouter } from "../app.ts";
import type { HandWrittenGuard } from "../access/private-route.ts";
import { isLoaded, locate, routes } from "../pages/route.ts";
import { admits, currentVisitor, readSession } from "../access/session.ts";

// A pointer that merely crosses a link shows no intent.
const DWELL_MS = 50;

type Chunks = Partial<Record<"module" | "clientLoaderModule" | "clientMiddlewareModule", string>>;

// Gives the route's `clientMiddleware`.
async function loadCode(id: string): Promise<Partial<HandWrittenGuard>[]> {
  const manifest = (window as { __reactRouterManifest?: { routes: Record<string, Chunks | undefined> } })
    .__reactRouterManifest;
  const { module, clientLoaderModule, clientMiddlewareModule } = manifest?.routes[id] ?? {};
  const modules: ({ clientMiddleware?: object[] } | undefined)[] = await Promise.all(
    [module, clientLoaderModule, clientMiddlewareModule].map(
      (chunk) => chunk && import(/* @vite-ignore */ /* webpackIgnore: true */ chunk),
    ),
  );
  await routes.get(id)?.preload?.();
  return modules.flatMap((exported) => exported?.clientMiddleware ?? []);
}

async function fill(matches: { route: { id: string }; params: Params }[], url: URL): Promise<void> {
  const middleware = await Promise.all(matches.map(({ route }) => loadCode(route.id)));
  const access = matches.flatMap(({ route }) => routes.get(route.id)?.access ?? []);
  if (access.length && !admits(access, (await readSession())?.roles)) return;
  const visitor = currentVisitor();
  const args = { request: new Request(url), context: new RouterContextProvider() };
  for (const step of middleware.flat()) if (step.admits && !(await step.admits(args))) return;
  await Promise.all(
    matches.map(async ({ route: { id }, params }) => {
      const route = routes.get(id);
      if (!route) return;
      const { $args } = await locate(route, params, url);
      // A layout that is open keeps its data on the way there, so there is nothing to fetch for it.
      const open: unknown = app.router!.state.loaderData[id];
      if (visitor !== currentVisitor() || (isLoaded(open) && keyOf([open.$args]) === keyOf([$args]))) return;
      const loads = route.parts.map(({ query, visit }) => {
        visit?.($args, url.href);
        return loadEntry(query, [$args]);
      });
      await Promise.all(loads);
    }),
  );
}

function prefetch(name: string, url: URL, signal: AbortSignal): void {
  const router = app.router!;
  const match = (): Parameters<typeof fill>[0] => matchRoutes(router.routes, url.pathname, router.basename) ?? [];
  const isKnown = (): boolean => match().some(({ route }) => route.id === name);
  const start = (): void => void fill(match(), url).catch(() => {});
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
