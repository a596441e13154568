// React Router loads a route's code only when a navigation needs it, and tells nobody which files that takes. Its
// `PrefetchPageLinks` is a component, which cannot act at the start of a navigation. So this reads its manifest.

interface ManifestRoute {
  module: string;
  imports?: string[];
  clientLoaderModule?: string;
  clientMiddlewareModule?: string;
}

interface RouterGlobals {
  __reactRouterManifest?: { routes: Record<string, ManifestRoute | undefined>; sri?: unknown; version?: string };
  __reactRouterRouteModules?: Record<string, unknown>;
  __reactRouterHdrActive?: boolean;
}

const globals = globalThis as RouterGlobals;
const preloaded = /* @__PURE__ */ new Set<string>();

function chunksOf(routeId: string): string[] {
  const { module, clientLoaderModule, clientMiddlewareModule } = globals.__reactRouterManifest?.routes[routeId] ?? {};
  return [module, clientLoaderModule, clientMiddlewareModule].filter((chunk) => chunk !== undefined);
}

/** Starts to download all files of a route at once. An `import()` alone finds each level only after the one above. */
export function preloadRouteCode(routeId: string): void {
  const manifest = globals.__reactRouterManifest;
  if (!manifest || globals.__reactRouterRouteModules?.[routeId]) return;
  for (const href of [...chunksOf(routeId), ...(manifest.routes[routeId]?.imports ?? [])]) {
    if (preloaded.has(href)) continue;
    preloaded.add(href);
    document.head.append(Object.assign(document.createElement("link"), { rel: "modulepreload", href }));
  }
}

/** Runs a route's modules, and gives their exports. Data mode has none. */
export function importRouteCode(routeId: string): Promise<Record<string, unknown>[]> {
  preloadRouteCode(routeId);
  return Promise.all(chunksOf(routeId).map((chunk) => import(/* @vite-ignore */ /* webpackIgnore: true */ chunk)));
}

/** A text that changes with the browser's code from one build to the next. Data mode has none. */
export function buildVersion(): string | undefined {
  return globals.__reactRouterManifest?.version;
}

/** Whether the router revalidates because the dev server has sent an edit. */
export function isHotUpdate(): boolean {
  return !!globals.__reactRouterHdrActive;
}
