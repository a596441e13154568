import { isValidElement } from "react";
import type { RouteObject } from "react-router";
import { rules } from "../access/app-rules.ts";
import type { AppSettings } from "../app.ts";
import { navActions, navRecords } from "../menus/app-nav.ts";
import { paths } from "../links/app-paths.ts";
import { isRecord } from "../config/fields.ts";
import { about, ConfigError } from "../config/problems.ts";
import { readConfig } from "../config/read-config.ts";
import { navTable, pathTable, rulesTable } from "../config/tables.ts";
import type { RouteNode, RouteTree } from "../config/types.ts";
import { preloadSearchReader } from "../forms/search.ts";
import { configureApp } from "../pages/root.tsx";
import { routes } from "../pages/route.ts";
import type { DataConfig, DataList } from "./config-types.ts";
import { byValue } from "./dialect.ts";
import { createGuard, type Guard, guardRoute } from "./guard.ts";
import { namedObject } from "./named-object.tsx";
import { withoutElements } from "./named-route.ts";
import { tidyBasename, topRoute } from "./top-route.tsx";

function check(given: unknown): RouteTree {
  if (!isRecord(given)) throw new ConfigError(readConfig(given, byValue).problems);
  const { basename = "", ...config } = given;
  const problems: string[] = [];
  const report = (problem: string): void => void problems.push(`The config: ${problem}`);
  if (typeof basename !== "string") report('"basename" must be a path such as "/app".');
  const tree = readConfig({ ...config, routes: withoutElements(config.routes, report) }, byValue);
  problems.push(...tree.problems);
  for (const node of tree.nodes) {
    if (node.entry.stream) problems.push(about(node, '"stream" needs framework mode. Leave it out.'));
  }
  if (problems.length) throw new ConfigError(problems);
  return tree;
}

function refill<Row>(table: Record<string, Row>, rows: Record<string, Row>): void {
  for (const name of Object.keys(table)) delete table[name];
  Object.assign(table, rows);
}

function fillTables(tree: RouteTree): void {
  refill(paths, pathTable(tree));
  refill(rules, rulesTable(tree));
  navRecords.splice(0, Infinity, ...navTable(tree));
  navActions.splice(0, Infinity, ...(tree.config.actions ?? []));
}

function toObject(node: RouteNode, above?: Guard): RouteObject {
  const { path, index, caseSensitive } = node.entry;
  const guard = node.rule ? createGuard({ ...node.rule, fallback: node.fallback }, above) : above;
  const own = guardRoute(node.kind === "plain" ? (node.entry as RouteObject) : namedObject(node), guard);
  const children = node.children.length ? node.children.map((child) => toObject(child, guard)) : undefined;
  return { ...own, path, index, caseSensitive, children } as RouteObject;
}

/** Does the work of `layerRoutes`, which adds the `extensions` that layers above routing have for every app. */
export function toRouteObjects(config: DataConfig | DataList, extensions: AppSettings["extensions"]): RouteObject[] {
  const given = (Array.isArray(config) || isValidElement(config) ? { routes: config } : config) as DataConfig;
  const tree = check(given);
  const hasSearch = tree.nodes.some(({ entry }) => entry.search);
  configureApp({
    basename: tidyBasename(given.basename),
    session: given.session,
    api: given.api,
    extensions: [...(extensions ?? []), ...(hasSearch ? [preloadSearchReader] : [])],
  });
  fillTables(tree);
  routes.clear();
  const objects = tree.roots.map((node) => toObject(node));
  return [topRoute(objects, given.defaults)];
}
