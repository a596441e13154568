import { matchRoutes, type Params, type RouteObject, type ServerBuild } from "react-router";
import { app } from "../../routing/app.ts";

type BuildRoute = NonNullable<ServerBuild["routes"][string]>;

/** The routes at an address, from the root down. */
export interface AddressMatch {
  routes: BuildRoute[];
  params: Params;
}

interface Branch {
  route: BuildRoute;
  /** The first segment of the full path, in lower case, if every address of this branch starts with it. */
  firstSegment?: string;
  children: Branch[];
}

function branchesOf(routes: ServerBuild["routes"]): Branch[] {
  const below = new Map<string | undefined, BuildRoute[]>();
  for (const route of Object.values(routes) as BuildRoute[]) {
    const siblings = below.get(route.parentId || undefined) ?? [];
    below.set(route.parentId || undefined, siblings);
    siblings.push(route);
  }
  const branch = (route: BuildRoute, isAtTop: boolean): Branch => {
    const [segment] = (route.path ?? "").split("/").filter(Boolean);
    const isFixed = isAtTop && !!segment && /^[\w.-]+$/.test(segment);
    const children = (below.get(route.id) ?? []).map((child) => branch(child, isAtTop && !segment));
    return { route, firstSegment: isFixed ? segment.toLowerCase() : undefined, children };
  };
  return (below.get(undefined) ?? []).map((route) => branch(route, true));
}

function candidates(branches: Branch[], segment: string | undefined): RouteObject[] {
  return branches
    .filter(({ firstSegment }) => !segment || !firstSegment || firstSegment === segment)
    .map(({ route, children }) => {
      const { id, path, index, caseSensitive } = route;
      return {
        id,
        path,
        index,
        caseSensitive,
        children: index ? undefined : candidates(children, segment),
      } as RouteObject;
    });
}

/** Gives a function that matches a path as React Router does. An unknown address has the root alone. */
export function createMatcher(routes: ServerBuild["routes"]): (pathname: string) => AddressMatch {
  const branches = branchesOf(routes);
  return (pathname) => {
    // `matchRoutes` ranks all that it is given at each call, which in a large app takes longer than most queries.
    const segment = /^\/([\w.-]+)(\/|$)/.exec(pathname.slice(app.basename.length))?.[1]?.toLowerCase();
    const matches = matchRoutes(candidates(branches, segment), pathname, app.basename || "/");
    if (!matches) return { routes: [routes.root!], params: {} };
    return { routes: matches.map(({ route }) => routes[route.id!]!), params: matches[0]!.params };
  };
}
