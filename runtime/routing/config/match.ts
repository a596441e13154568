import { matchRoutes, type RouteObject } from "react-router";
import type { RouteNode, RouteTree } from "./types.ts";

function toObject(node: RouteNode): RouteObject {
  const { path, index, caseSensitive } = node.entry;
  return { path, index, caseSensitive, handle: node, children: node.children.map(toObject) } as RouteObject;
}

/** Gives a function that finds the route which React Router would show at an address. */
export function matcherOf({ roots }: RouteTree): (address: string) => RouteNode | undefined {
  const objects = roots.map(toObject);
  const found = new Map<string, RouteNode | undefined>();
  return (address) => {
    if (!found.has(address)) found.set(address, matchRoutes(objects, address)?.at(-1)?.route.handle);
    return found.get(address);
  };
}

/** A route and its ancestors, outermost first. */
export function branchOf(node: RouteNode | undefined): RouteNode[] {
  return node ? [...branchOf(node.parent), node] : [];
}
