import type { PropsWithChildren } from "react";
import { Links, Meta, type MiddlewareFunction, Outlet, Scripts, ScrollRestoration, useRouteError } from "react-router";
import { Shell } from "./shell/shell.tsx";
import { hasStorm, weather } from "./relay/weather.ts";
import "./styles/index.css";
import Failure from "./ui/failure.tsx";
import icon from "./ui/favicon.svg";

export const meta = () => [{ title: "Lantern Atlas" }];

// On the server a pub is private to the request, so one visitor's storm is theirs alone.
export const middleware: MiddlewareFunction<Response>[] = [
  ({ request }) => {
    weather.storm = hasStorm(request);
  },
];

export function Layout({ children }: PropsWithChildren) {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href={icon} />
        <Meta />
        <Links />
      </head>
      <body>
        <Shell>{children}</Shell>
        <ScrollRestoration />
        <Scripts />
      </body>
    </html>
  );
}

export default function App() {
  return <Outlet />;
}

export function ErrorBoundary() {
  return <Failure error={useRouteError()} retry={() => location.reload()} />;
}
