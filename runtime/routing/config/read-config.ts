import { checkFallbacks, fallback } from "./check-fallbacks.ts";
import { checkActions, checkNavParents } from "./check-nav.ts";
import { checkFields, isRecord, list, record, type Report, rule } from "./fields.ts";
import { about } from "./problems.ts";
import { entryRules, readEntry } from "./read-entry.ts";
import { checkMutationNames } from "./read-mutations.ts";
import { shapeOf } from "./route-path.ts";
import type { AnyConfig, Dialect, RouteNode, RouteTree } from "./types.ts";

/** The most entries that a config may have. */
export const MAX_ROUTES = 20_000;
/** How deep they may nest. */
export const MAX_DEPTH = 32;

const apiPath = rule('a path such as "/api"', (value) => typeof value === "string" && /^(\/[^/?#\\]+)+$/.test(value));
const origin = rule(
  'an origin such as "https://api.example.com"',
  (value) => typeof value === "string" && /^https?:\/\/[^/?#@]+$/.test(value) && URL.canParse(value),
);

function readTop(given: Record<string, unknown>, { code }: Dialect, report: Report): AnyConfig {
  const rules = { routes: list, session: code.session, defaults: record, actions: list, api: record, bus: code.bus };
  const top = checkFields(given, rules, report);
  if (given.routes === undefined) report('it needs "routes", the list of routes.');
  // A bad `session` is reported once, and not again at each route that has roles.
  if (given.session !== undefined) top.session ??= undefined;
  if (isRecord(top.defaults)) {
    top.defaults = checkFields(
      top.defaults,
      { pending: code.pending, error: code.error, fallback },
      report,
      "defaults.",
    );
  }
  if (isRecord(top.api)) {
    if (!top.api.path) report('"api" needs a "path", such as "/api".');
    top.api = checkFields(top.api, { path: apiPath, origin, handler: code.handler }, report, "api.");
  }
  checkActions((top.actions ?? []) as unknown[], report, "actions");
  return { routes: [], ...top };
}

// It runs before any other work, and so it also ends a list that contains itself.
function sizeProblem(routes: readonly unknown[]): string | undefined {
  let count = 0;
  for (let level = routes, depth = 1; level.length; depth++) {
    if (depth > MAX_DEPTH)
      return `routes nest more than ${MAX_DEPTH} deep. Flatten them, or look for a list inside itself.`;
    const below = level.map((entry) => (isRecord(entry) && Array.isArray(entry.children) ? entry.children : []));
    count += level.length;
    if (below.reduce((sum, { length }) => sum + length, count) > MAX_ROUTES) {
      return `it has more than ${MAX_ROUTES} routes. Let one route with a param stand for many.`;
    }
    level = below.flat();
  }
}

function checkDuplicates({ nodes, problems }: RouteTree): void {
  const names = new Set<string>();
  const addresses = new Map<string, RouteNode>();
  for (const node of nodes) {
    const { path, index, caseSensitive, id } = node.entry;
    const name = node.kind === "plain" ? id : node.name;
    if (name && names.has(name)) problems.push(about(node, "two routes have this name. Rename one."));
    if (name) names.add(name);
    // Layouts may share a prefix, with each other and with an index route.
    if (node.children.length || !(path || index)) continue;
    const shape = shapeOf(node.path, caseSensitive);
    const first = addresses.get(shape);
    if (!first) addresses.set(shape, node);
    else
      problems.push(about(node, `"${first.name}" already has the address "${first.path}". Change one of the paths.`));
  }
}

/** Checks a config, and works out what each route inherits. It throws nothing: see the tree's `problems`. */
export function readConfig(given: unknown, dialect: Dialect): RouteTree {
  const problems: string[] = [];
  const report: Report = (problem) => void problems.push(`The config: ${problem}`);
  if (!isRecord(given)) report("it must be an object such as { routes: [...] }.");
  const config = readTop(isRecord(given) ? given : { routes: [] }, dialect, report);
  const tree: RouteTree = { config, roots: [], nodes: [], problems };
  const tooBig = sizeProblem(config.routes);
  if (tooBig) {
    report(tooBig);
    return tree;
  }
  const rules = entryRules(dialect);
  const readList = (entries: readonly unknown[], parent?: RouteNode): void => {
    for (const entry of entries) {
      if (!isRecord(entry) || entry instanceof Promise) {
        const problem = "each route must be an object. Spread a list with ..., and await a promise.";
        if (parent) problems.push(about(parent, `in "children", ${problem}`));
        else report(problem);
        continue;
      }
      const node = readEntry(entry, parent, tree, dialect, rules);
      tree.nodes.push(node);
      if (node.kind === "link") continue;
      (parent?.children ?? tree.roots).push(node);
      if (Array.isArray(entry.children)) readList(entry.children, node);
    }
  };
  readList(config.routes);
  checkDuplicates(tree);
  checkMutationNames(tree);
  checkNavParents(tree);
  checkFallbacks(tree);
  return tree;
}
