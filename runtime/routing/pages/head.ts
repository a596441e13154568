import { createContext } from "react";
import type { MetaArgs, MetaDescriptor } from "react-router";
import { type EntryView, readEntry } from "../../query/router-port.ts";
import { isLoaded, joinPayloads, type Loaded, NO_SEARCH, type Route, routes } from "./route.ts";

// `meta` and breadcrumbs read a page's data from above the page, and render only when the router's state changes.
// They note what they saw; a page that holds something else asks the root to render them again.

const seen = /* @__PURE__ */ new WeakMap<Loaded, unknown[]>();

/** Renders again whatever reads the router's state. */
export const RefreshHead = /* @__PURE__ */ createContext<() => void>(() => {});

/** A route's data as the cache has it now, if all of it is there. It starts no fetch. */
export function peekData(route: Route, loaded: Loaded): { data: unknown } | undefined {
  const entries = route.parts.map(({ query }) => readEntry(query, [loaded.$args]));
  const payloads = entries.map((entry) => entry?.payload);
  seen.set(loaded, payloads);
  return entries.every((entry) => entry?.hasPayload) ? { data: joinPayloads(route.parts, payloads) } : undefined;
}

/** Whether someone peeked at a route's data, and saw other data than this. */
export function isOutdated(loaded: Loaded, entries: readonly EntryView[]): boolean {
  return !!seen.get(loaded)?.some((payload, index) => !Object.is(payload, entries[index]?.payload));
}

/** A route's `meta`. */
export type RouteMeta = (args: MetaArgs) => MetaDescriptor[] | undefined;

/** What a route without a `meta` of its own would show. */
export function inheritedMeta({ id }: Route, { matches }: MetaArgs): MetaDescriptor[] | undefined {
  return matches[matches.findIndex((match) => match.id === id) - 1]?.meta;
}

type OwnMeta = ((args: never) => MetaDescriptor[] | undefined) | MetaDescriptor[];

const metas = /* @__PURE__ */ new Map<string, OwnMeta>();

/** A page's `meta`, given the query's data. Until there is data, the parent's stands. */
export function routeMeta({ id }: Route, given: OwnMeta): RouteMeta {
  metas.set(id, given);
  return (args) => {
    // A hot update of the page runs its route module again, while the router keeps this function.
    const [route, meta] = [routes.get(id)!, metas.get(id)!];
    if (typeof meta !== "function") return meta;
    const loaded = isLoaded(args.loaderData) ? args.loaderData : undefined;
    const found = loaded && peekData(route, loaded);
    if (!found && (route.parts.length || route.search || route.access)) return inheritedMeta(route, args);
    return meta({ ...args, data: found?.data, loaderData: found?.data, search: loaded?.search ?? NO_SEARCH } as never);
  };
}
