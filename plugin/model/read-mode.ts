import type { Config } from "@react-router/dev/config";
import { createRequire } from "node:module";
import path from "node:path";
import { joinPath } from "../../runtime/routing/config/route-path.ts";
import { slashed } from "./find-file.ts";
import type { Mode } from "./model.ts";

/** React Router's routes by id, each parent before its children. */
export type Manifest = Record<
  string,
  { id: string; parentId?: string; path?: string; index?: boolean; caseSensitive?: boolean; file: string }
>;

/** The part of React Router's resolved config that matters here, in version 7 or 8. */
export interface RouterConfig extends Pick<Config, "prerender" | "basename" | "ssr"> {
  appDirectory: string;
  routes: Manifest;
  future?: { v8_splitRouteModules?: unknown; v8_trailingSlashAwareDataRequests?: boolean };
  splitRouteModules?: unknown;
}

/** The major version of the app's React Router. */
export function routerMajor(): number {
  const { version } = createRequire(import.meta.url)("react-router/package.json") as { version: string };
  return parseInt(version);
}

/** Each route's full path, by id. */
export function fullPaths(routes: Manifest): Map<string, string> {
  const paths = new Map<string, string>();
  const pathOf = (id: string | undefined): string => {
    const route = id === undefined ? undefined : routes[id];
    if (!route) return "/";
    const full = paths.get(route.id) ?? joinPath(pathOf(route.parentId), route.path);
    paths.set(route.id, full);
    return full;
  };
  Object.keys(routes).forEach(pathOf);
  return paths;
}

const DYNAMIC_SEGMENT = /\/[:*]|\?/;

async function prerenderOf({ prerender, routes }: RouterConfig): Promise<Pick<Mode, "prerender" | "prerenderAll">> {
  const wanted = typeof prerender === "object" && "paths" in prerender ? prerender.paths : prerender;
  const getStaticPaths = (): string[] =>
    [...new Set(fullPaths(routes).values())].filter((path) => !DYNAMIC_SEGMENT.test(path));
  if (wanted === true) return { prerender: getStaticPaths(), prerenderAll: true };
  if (typeof wanted !== "function") return { prerender: wanted || [], prerenderAll: false };
  let prerenderAll = false;
  const list = await wanted({
    getStaticPaths() {
      prerenderAll = true;
      return getStaticPaths();
    },
  });
  return { prerender: list, prerenderAll };
}

/** Reads the rendering mode from React Router's config. */
export async function readMode(config: RouterConfig): Promise<Mode> {
  return {
    appDirectory: slashed(path.resolve(config.appDirectory)),
    basename: (config.basename ?? "").replace(/\/+$/, ""),
    ssr: config.ssr ?? true,
    ...(await prerenderOf(config)),
    mustSplit: (config.splitRouteModules ?? config.future?.v8_splitRouteModules) === "enforce",
    slashAwareData: routerMajor() > 7 || !!config.future?.v8_trailingSlashAwareDataRequests,
  };
}
