import { QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { href, isRouteErrorResponse, Link, Outlet, Scripts } from "react-router";
import type { Route } from "./+types/root";
import { getClient } from "./queries";

export function Layout({ children }: { children: ReactNode }) {
  const [client] = useState(getClient);
  return (
    <html lang="en">
      <head>
        <title>People</title>
      </head>
      <body>
        <Link to={href("/")}>People</Link>
        <Link to={href("/admin")}>Admin</Link>
        <QueryClientProvider client={client}>{children}</QueryClientProvider>
        <Scripts />
      </body>
    </html>
  );
}

export default Outlet;

export function ErrorBoundary({ error }: Route.ErrorBoundaryProps) {
  return <h1>{isRouteErrorResponse(error) && error.status === 404 ? "Not found" : "Something went wrong"}</h1>;
}
