import { createRootRoute, Link, Scripts } from "@tanstack/react-router";
import type { ReactNode } from "react";

export const Route = createRootRoute({ shellComponent: Layout });

function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <head>
        <title>Tasks</title>
      </head>
      <body>
        <Link to="/">Tasks</Link>
        {children}
        <Scripts />
      </body>
    </html>
  );
}
