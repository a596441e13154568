import type { Fallback } from "../access/rules.ts";
import { fillPath } from "../links/path-to.ts";
import { isRecord, rule } from "./fields.ts";
import { branchOf, matcherOf } from "./match.ts";
import { about, didYouMean } from "./problems.ts";
import { paramsOf } from "./route-path.ts";
import type { RouteNode, RouteTree } from "./types.ts";

/** Passes what has the form of a fallback. */
export const fallback = rule('an address such as "/login", a route such as { name: "login" }, or "back"', (value) =>
  isRecord(value)
    ? typeof value.name === "string" && Object.keys(value).every((key) => key === "name" || key === "params")
    : typeof value === "string" && /^(back$|\/(?![/\\])|https?:\/\/)/.test(value) && !/\p{Cc}/u.test(value),
);

// A value for each param that a path always has, which no static route is likely to match.
function sampleParams(path: string): Record<string, string> {
  const required = paramsOf(path).filter(({ optional }) => !optional);
  return Object.fromEntries(required.map(({ name }) => [name, "0-0"]));
}

/**
 * Gives the route that a fallback leads to, or what is wrong with it. "back" and other sites give neither. A fallback
 * by name inherits the params of its `guard`, and without one may have any.
 */
type Finder = (fallback: Fallback | undefined, guard?: RouteNode) => RouteNode | string | undefined;

function finderOf(tree: RouteTree): Finder {
  const named = new Map(tree.nodes.filter(({ kind }) => kind === "named").map((node) => [node.name, node]));
  const match = matcherOf(tree);
  const hints = new Map<string, string>();
  return (fallback, guard) => {
    if (!fallback || (typeof fallback === "string" && !fallback.startsWith("/"))) return;
    if (typeof fallback === "string") {
      const hint = "Name one of the routes, or give a full address with https://.";
      return match(fallback) ?? `its fallback "${fallback}" matches no route. ${hint}`;
    }
    const { name, params } = fallback;
    const target = named.get(name);
    if (!target) {
      if (!hints.has(name)) hints.set(name, didYouMean(name, named.keys()) ?? "Name one of the routes.");
      return `its fallback "${name}" is no route's name. ${hints.get(name)}`;
    }
    try {
      // An index route below the target may have a guard of its own.
      return match(fillPath(name, target.path, { ...sampleParams((guard ?? target).path), ...params })) ?? target;
    } catch (error) {
      return `its fallback has no address. ${(error as Error).message}`;
    }
  };
}

/** Reports each fallback that is unknown, stands behind its own guard, or leads in a circle. */
export function checkFallbacks(tree: RouteTree): void {
  const find = finderOf(tree);
  const fix = 'Give it a "fallback" that its refused visitors may open.';
  const byDefault = find(tree.config.defaults?.fallback);
  if (typeof byDefault === "string") tree.problems.push(`"defaults": ${byDefault}`);
  // For each guard, the guards that a visitor whom it refused meets next.
  const next = new Map<RouteNode, RouteNode[]>();
  for (const node of tree.nodes) {
    if (node.kind !== "named" || !(node.rule || node.entry.fallback)) continue;
    // What is wrong wherever it is used is reported once, where it was written.
    const asWritten = find(node.fallback);
    if (typeof asWritten === "string" && node.entry.fallback) tree.problems.push(about(node, asWritten));
    if (typeof asWritten !== "object" || !node.rule) continue;
    const target = find(node.fallback, node)!;
    if (typeof target === "string") {
      tree.problems.push(about(node, target));
      continue;
    }
    const passed = branchOf(node.parent);
    const guards = branchOf(target).filter((guard) => guard.rule && !passed.includes(guard));
    if (!guards.includes(node)) next.set(node, guards);
    else tree.problems.push(about(node, `its fallback, "${target.name}", stands behind this very guard. ${fix}`));
  }
  const done = new Set<RouteNode>();
  const follow = (node: RouteNode, trail: RouteNode[]): void => {
    if (trail.includes(node)) {
      const circle = [...trail.slice(trail.indexOf(node)), node].map(({ name }) => name).join(" -> ");
      tree.problems.push(about(node, `its fallback leads in a loop: ${circle}. ${fix}`));
    } else if (!done.has(node)) {
      done.add(node);
      for (const guard of next.get(node) ?? []) follow(guard, [...trail, node]);
    }
  };
  for (const node of next.keys()) follow(node, []);
}
