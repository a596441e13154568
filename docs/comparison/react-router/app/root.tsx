import type { ReactNode } from "react";
import { href, isRouteErrorResponse, Link, Outlet, Scripts } from "react-router";
import type { Route } from "./+types/root";

export function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <head>
        <title>Tasks</title>
      </head>
      <body>
        <Link to={href("/")}>Tasks</Link>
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
