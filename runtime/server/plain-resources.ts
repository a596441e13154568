import { matchRoutes, type RouteObject, type ServerBuild } from "react-router";
import { routes as namedRoutes } from "../routing/pages/route.ts";

function routeTree(routes: ServerBuild["routes"]): RouteObject[] {
  const nodes = new Map<string | undefined, RouteObject[]>();
  const childrenOf = (id: string | undefined): RouteObject[] => nodes.get(id) ?? nodes.set(id, []).get(id)!;
  for (const route of Object.values(routes)) {
    if (!route) continue;
    const { id, path, index, caseSensitive } = route;
    const shared = { id, path, caseSensitive };
    childrenOf(route.parentId).push(index ? { ...shared, index } : { ...shared, children: childrenOf(id) });
  }
  return childrenOf(undefined);
}

/** Gives a test of whether an address belongs to a resource route that is no named route. */
export function plainResourceTest(build: () => ServerBuild): (url: URL) => boolean {
  let tree: RouteObject[] | undefined;
  return (url) => {
    const { routes, basename } = build();
    const id = matchRoutes((tree ??= routeTree(routes)), url.pathname, basename)?.at(-1)?.route.id;
    if (id === undefined || namedRoutes.has(id)) return false;
    const { module } = routes[id]!;
    return !module.default && !module.ErrorBoundary;
  };
}
