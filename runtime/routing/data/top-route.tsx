import { type ReactNode, useContext } from "react";
import { Outlet, type RouteObject, UNSAFE_DataRouterContext } from "react-router";
import { app } from "../app.ts";
import { RouteFailure } from "../failure.tsx";
import { LayersRoot } from "../root.tsx";
import type { DataConfig } from "./config-types.ts";
import { serverSide } from "./server-port.ts";

/** A basename as the runtime keeps it: empty, or with a leading slash only. */
export function tidyBasename(basename = ""): string {
  return `/${basename}/`.replace(/\/+/g, "/").slice(0, -1);
}

function Root({ children }: { children?: ReactNode }): ReactNode {
  const { basename } = useContext(UNSAFE_DataRouterContext)!;
  if (tidyBasename(basename) !== app.basename) {
    throw new Error(`The router's basename is "${basename}". Give layerRoutes the same "basename".`);
  }
  return <LayersRoot>{children}</LayersRoot>;
}

// It fails on a server without scopes even for a page that has no query, since any page may write to a pub.
function requireScope(): null {
  serverSide();
  return null;
}

/** The pathless route above all others, which starts the runtime for the app, its error page and its loading page. */
export function topRoute(
  children: RouteObject[],
  { pending: Pending, error }: DataConfig["defaults"] = {},
): RouteObject {
  const id = "__layers";
  const inRoot = (content: ReactNode): ReactNode => <Root>{content}</Root>;
  return {
    id,
    children,
    loader: typeof document === "undefined" ? requireScope : undefined,
    element: inRoot(<Outlet />),
    errorElement: error && inRoot(<RouteFailure route={{ id, parts: [], error }} />),
    hydrateFallbackElement: inRoot(Pending && <Pending />),
  };
}
