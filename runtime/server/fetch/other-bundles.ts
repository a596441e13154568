import { matchRoutes, type ServerBuild } from "react-router";

/** A route that an address can lead to, with its full path. Of two that match equally well, the earlier one wins. */
export interface RouteAddress {
  id: string;
  path: string;
  caseSensitive?: boolean;
}

/** Throws if a request is for a route that the app has and this server bundle lacks, which would be a bare 404. */
export function checkInBundle(request: Request, addresses: RouteAddress[], { routes, basename }: ServerBuild): void {
  const { pathname } = new URL(request.url);
  const id = matchRoutes(addresses, pathname, basename)?.[0]?.route.id;
  if (id === undefined || routes[id]) return;
  throw new Error(
    `fetch("${pathname}") leads to the route "${id}", which is in another server bundle. ` +
      "A relative address is answered in process: put both routes in one bundle, or fetch a full address.",
  );
}
