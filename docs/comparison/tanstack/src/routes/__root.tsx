import type { QueryClient } from "@tanstack/react-query";
import { createRootRouteWithContext, Link, Scripts } from "@tanstack/react-router";
import type { ReactNode } from "react";

export const Route = createRootRouteWithContext<{ queryClient: QueryClient }>()({ shellComponent: Layout });

function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <head>
        <title>People</title>
      </head>
      <body>
        <Link to="/">People</Link>
        <Link to="/admin">Admin</Link>
        {children}
        <Scripts />
      </body>
    </html>
  );
}
