import { matchRoutes, type Params, type RouteObject } from "react-router";
import type { Rule } from "../access/rules.ts";
import { app } from "../app.ts";

/** What the browser knows of a route before its code has loaded. */
export interface TableRoute {
  /** Missing unless the browser can call on something of this route. */
  id?: string;
  path?: string;
  index?: boolean;
  caseSensitive?: boolean;
  children?: TableRoute[];
  rule?: Rule;
  /** The names of its `.server` queries. */
  queries?: string[];
  /** The route itself if it has `allow`, and those of its mutations that have their own. */
  verdicts?: string[];
  /** The names of its mutations. */
  mutations?: string[];
  /** The params that its entries depend on. */
  params?: string[];
  hasSearch?: boolean;
  /** A static file may answer at its address. */
  prerendered?: boolean;
  /** For a layout without an address of its own: a route below it, at whose address the server finds it. */
  via?: string;
}

/** A route that has `.server` queries, `allow` or mutations. */
export type CalledRoute = TableRoute & { id: string };

let roots: TableRoute[] = [];
let byName: Map<string, CalledRoute> | undefined;

/** Takes the app's generated table. */
export function setRouteTable(table: TableRoute[]): void {
  roots = table;
  byName = undefined;
}

/** The routes at an address, outermost first. */
export function matchTable(pathname: string): { route: TableRoute; params: Params }[] {
  const matches = matchRoutes(roots as RouteObject[], pathname, app.basename || "/") ?? [];
  return matches as { route: TableRoute; params: Params }[];
}

/** The route of this id, or the one that has the `.server` query or the mutation of this name. */
export function tableRoute(name: string): CalledRoute | undefined {
  if (!byName) {
    const flatten = (route: TableRoute): TableRoute[] => [route, ...(route.children ?? []).flatMap(flatten)];
    const namesOf = ({ id, queries = [], mutations = [] }: CalledRoute): string[] => [id, ...queries, ...mutations];
    const called = roots.flatMap(flatten).filter((route): route is CalledRoute => !!route.id);
    byName = new Map(called.flatMap((route) => namesOf(route).map((own) => [own, route])));
  }
  return byName.get(name);
}
