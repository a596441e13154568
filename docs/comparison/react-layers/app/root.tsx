import type { ReactNode } from "react";
import { NamedLink } from "react-layers";
import { isRouteErrorResponse, Outlet, Scripts } from "react-router";
import type { Route } from "./+types/root";

export function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <head>
        <title>People</title>
      </head>
      <body>
        <NamedLink routeName="people">People</NamedLink>
        <NamedLink routeName="admin">Admin</NamedLink>
        {children}
        <Scripts />
      </body>
    </html>
  );
}

export default Outlet;

export function ErrorBoundary({ error }: Route.ErrorBoundaryProps) {
  return <h1>{isRouteErrorResponse(error) && error.status === 404 ? "Not found" : "Something went wrong"}</h1>;
}
