import { createContext } from "react";
import type { MetaArgs, MetaDescriptor } from "react-router";
import { readEntry } from "../../query/router-port.ts";
import { isOurLoaderData, type LoaderData, NO_SEARCH } from "./loader-data.ts";
import { hasFailed } from "./page-state.tsx";
import { joinPayloads, type Route, routes } from "./route.ts";

// `meta` and breadcrumbs read a page's data from above the page, and render only when the router's state changes.
// They note what they saw; a page that holds something else asks the root to render them again.

const payloadsSeen = /* @__PURE__ */ new WeakMap<LoaderData, unknown[] | undefined>();

/** Renders again whatever reads the router's state. */
export const RefreshHead = /* @__PURE__ */ createContext<() => void>(() => {});

// The payloads of a route's queries, unless the page cannot show one of them.
function shownPayloads({ queries }: Route, { $args }: LoaderData): unknown[] | undefined {
  const entries = queries.map(({ query }) => readEntry(query, [$args]));
  const isComplete = entries.every((entry) => entry?.hasPayload && !hasFailed(entry));
  return isComplete ? entries.map((entry) => entry!.payload) : undefined;
}

/** A route's data as the cache has it now, if all of it is there. It starts no fetch. */
export function peekData(route: Route, loaderData: LoaderData): { data: unknown } | undefined {
  const payloads = shownPayloads(route, loaderData);
  payloadsSeen.set(loaderData, payloads);
  return payloads && { data: joinPayloads(route.queries, payloads) };
}

/** Whether someone peeked at a route's data, and saw other data than it has now. */
export function hasHeadFallenBehind(route: Route, loaderData: LoaderData): boolean {
  if (!payloadsSeen.has(loaderData)) return false;
  const [seen, shown] = [payloadsSeen.get(loaderData), shownPayloads(route, loaderData)];
  return seen && shown ? seen.some((payload, index) => !Object.is(payload, shown[index])) : seen !== shown;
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
    const loaderData = isOurLoaderData(args.loaderData) ? args.loaderData : undefined;
    const found = loaderData && peekData(route, loaderData);
    if (!found && (route.queries.length || route.search || route.access)) return inheritedMeta(route, args);
    const search = loaderData?.search ?? NO_SEARCH;
    return meta({ ...args, data: found?.data, loaderData: found?.data, search } as never);
  };
}
