import { type ReactNode, useEffect } from "react";
import { isRouteErrorResponse, Outlet, type RouteObject, useRouteError } from "react-router";
import { watchActions } from "../routing/pages/actions.ts";
import { LayersRoot } from "../routing/pages/root.tsx";
import type { RouteName } from "../routing/route-types.ts";
import type { Given } from "./page-options.ts";
import { useRouteProps } from "./route-objects.tsx";

/** What a test has in place of `root.tsx`. */
export interface Root {
  route: RouteObject;
  /** Throws if the page has ended in an error that no route shows. */
  check(): void;
}

/** The root of a test's routes: the runtime, the test's wrapper, and a last error boundary. */
export function createRootRoute(
  { wrapper: Wrapper, loaders, actions }: Given<RouteName>,
  children: RouteObject[],
): Root {
  let uncaught: { error: unknown } | undefined;
  function Component(): ReactNode {
    const props = useRouteProps();
    return <LayersRoot>{Wrapper ? <Wrapper {...props} children={<Outlet />} /> : <Outlet />}</LayersRoot>;
  }
  function ErrorBoundary(): ReactNode {
    const error = useRouteError();
    useEffect(() => {
      uncaught = { error };
      return () => (uncaught = undefined);
    }, [error]);
    return null;
  }
  const handlers = { middleware: [watchActions], loader: loaders?.root, action: actions?.root };
  return {
    route: { id: "root", path: "/", Component, ErrorBoundary, children, ...handlers } as RouteObject,
    check() {
      if (!uncaught) return;
      const { error } = uncaught;
      if (!isRouteErrorResponse(error)) throw error;
      const answer = `${error.status} ${error.statusText}`.trim();
      throw new Error(`The page ended in ${answer}, and no route has an "error" to show that.`, { cause: error });
    },
  };
}
