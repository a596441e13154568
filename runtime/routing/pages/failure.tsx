import { type ReactNode, useEffect, useState } from "react";
import { isRouteErrorResponse, type NavigateFunction, useNavigate, useRevalidator, useRouteError } from "react-router";
import { type RedirectData, redirectOf } from "../../compat/single-fetch.ts";
import { statusOf, toBoundaryError } from "../../compat/thrown-response.ts";
import { app } from "../app.ts";
import type { ErrorProps } from "../route-types.ts";
import type { Route } from "./route.ts";

/** The components that show in a page's place. */
export type Placeholders = Pick<Route, "pending" | "error">;

/** The address for the browser's own navigation that a redirect needs, if the router's will not do. */
export function documentAddress({ location: target, reload }: RedirectData): string | undefined {
  if (/^(https?:)?\/\//i.test(target)) return target;
  if (!reload) return;
  const url = new URL(target.startsWith("/") ? app.basename + target : target, location.href);
  return url.origin === location.origin ? url.href : undefined;
}

// The page that the redirect comes from is in the history already, and would trap the Back button.
function followLateRedirect(moved: RedirectData, navigate: NavigateFunction): void {
  const address = documentAddress(moved);
  if (!address) void navigate(moved.location, { replace: true });
  // The browser would take the same address with a hash as a mere scroll.
  else if (address.split("#")[0] === location.href.split("#")[0]) location.reload();
  else location.replace(address);
}

/** Shows a failure that came after the navigation was over, or follows it if it is a redirect. */
export function LateFailure({ error, retry, placeholders }: ErrorProps & { placeholders: Placeholders }): ReactNode {
  const { pending: Pending, error: Failure } = placeholders;
  const navigate = useNavigate();
  const [converted, setConverted] = useState<{ from: unknown; to: unknown }>();
  const isResponse = !!statusOf(error) && !isRouteErrorResponse(error);
  useEffect(() => {
    const moved = redirectOf(error);
    if (moved) followLateRedirect(moved, navigate);
    else if (isResponse) void toBoundaryError(error).then((to) => setConverted({ from: error, to }));
  }, [error, isResponse, navigate]);
  if (isResponse && converted?.from !== error) return Pending && <Pending />;
  const shown = isResponse ? converted?.to : error;
  if (!Failure) throw shown;
  return <Failure error={shown} retry={retry} />;
}

/** A function that runs the current routes' loaders again. */
export function useRetry(): () => void {
  const { revalidate } = useRevalidator();
  return () => void revalidate();
}

/** A route's `ErrorBoundary`. */
export function RouteFailure({ route }: { route: Pick<Route, "error"> }): ReactNode {
  const Failure = route.error!;
  return <Failure error={useRouteError()} retry={useRetry()} />;
}
