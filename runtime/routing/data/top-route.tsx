import type { ReactNode } from "react";
import { isRouteErrorResponse, Outlet, type RouteObject, useRouteError } from "react-router";
import { useDataRouter } from "../../compat/router-state.tsx";
import { app } from "../app.ts";
import { RouteFailure } from "../pages/failure.tsx";
import { LayersRoot } from "../pages/root.tsx";
import type { DataConfig } from "./config-types.ts";
import { withOwnBoundary } from "./lazy-code.tsx";
import { serverSide } from "./server-port.ts";

/** A basename as the runtime keeps it: empty, or with a leading slash only. */
export function tidyBasename(basename = ""): string {
  return `/${basename}/`.replace(/\/+/g, "/").slice(0, -1);
}

function CheckedOutlet(): ReactNode {
  const { basename } = useDataRouter();
  if (tidyBasename(basename) !== app.basename) {
    throw new Error(`The router's basename is "${basename}". Give layerRoutes the same "basename".`);
  }
  return <Outlet />;
}

// It fails on a server without scopes even for a page that has no query, since any page may write to a pub.
function requireScope(): null {
  serverSide();
  return null;
}

function BareFailure(): ReactNode {
  const error = useRouteError();
  return <h1>{isRouteErrorResponse(error) ? `${error.status} ${error.statusText}` : String(error)}</h1>;
}

// React Router gives a 404 to the outermost route, which is now ours. The one that would have got it still shows it.
function notFoundPage(routes: RouteObject[]): ReactNode {
  const route = routes.length === 1 ? routes[0] : routes.find(({ index, path }) => index || !path || path === "/");
  return route?.ErrorBoundary ? <route.ErrorBoundary /> : (route?.errorElement ?? <BareFailure />);
}

/** The pathless route above all others, which starts the runtime for the app, its error page and its loading page. */
export function topRoute(children: RouteObject[], defaults: DataConfig["defaults"] = {}): RouteObject {
  const Pending = withOwnBoundary(defaults.pending);
  const error = withOwnBoundary(defaults.error);
  const id = "__layers";
  const inRoot = (content: ReactNode): ReactNode => <LayersRoot>{content}</LayersRoot>;
  return {
    id,
    children,
    loader: typeof document === "undefined" ? requireScope : undefined,
    element: inRoot(<CheckedOutlet />),
    errorElement: inRoot(error ? <RouteFailure route={{ error }} /> : notFoundPage(children)),
    hydrateFallbackElement: inRoot(Pending && <Pending />),
  };
}
