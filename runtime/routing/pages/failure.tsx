import { type ReactNode, useEffect, useState } from "react";
import { type ErrorResponse, isRouteErrorResponse, useNavigate, useRevalidator, useRouteError } from "react-router";
import { isRedirect } from "../access/refusal.ts";
import type { Route } from "./route.ts";
import type { ErrorProps } from "../route-types.ts";

/** A thrown `Response` or `data()` as error components get it. A redirect has a `location`. */
export type ShownResponse = ErrorResponse & { internal: false; location?: string };

interface ThrownData {
  type?: string;
  data?: unknown;
  init?: ResponseInit | null;
}

/** The status of a thrown `Response`, `data()` or `ErrorResponse`. Anything else has none. */
export function statusOf(thrown: unknown): number | undefined {
  if (thrown instanceof Response || isRouteErrorResponse(thrown)) return thrown.status;
  const { type, init } = (thrown ?? {}) as ThrownData;
  return type === "DataWithResponseInit" ? (init?.status ?? 500) : undefined;
}

/** Gives something thrown the form that React Router would give it. */
export async function toShown(thrown: unknown): Promise<unknown> {
  const status = statusOf(thrown);
  if (!status || isRouteErrorResponse(thrown)) return thrown;
  if (!(thrown instanceof Response)) {
    const { data, init } = thrown as ThrownData;
    return { status, statusText: init?.statusText ?? "", data, internal: false } satisfies ShownResponse;
  }
  const isJson = /\bjson\b/.test(thrown.headers.get("Content-Type") ?? "");
  const read = (copy: Response): Promise<unknown> => (isJson ? copy.json() : copy.text());
  const data = thrown.bodyUsed ? null : await read(thrown.clone()).catch(() => null);
  const location = isRedirect(thrown) ? thrown.headers.get("Location")! : undefined;
  return { status, statusText: thrown.statusText, data, internal: false, location } satisfies ShownResponse;
}

/** The components that stand in for a page. */
export type StandIns = Pick<Route, "pending" | "error">;

/** Shows a failure that came after the navigation was over, or follows it if it is a redirect. */
export function LateFailure({ error, retry, with: standIns }: ErrorProps & { with: StandIns }): ReactNode {
  const { pending: Pending, error: Failure } = standIns;
  const navigate = useNavigate();
  const [read, setRead] = useState<{ from: unknown; shown: unknown }>();
  const isRaw = statusOf(error) && !isRouteErrorResponse(error);
  const shown = !isRaw ? error : read?.from === error ? read!.shown : undefined;
  const address = isRouteErrorResponse(shown) && (shown as ShownResponse).location;
  useEffect(() => {
    if (isRaw) void toShown(error).then((shown) => setRead({ from: error, shown }));
  }, [error, isRaw]);
  useEffect(() => {
    if (!address) return;
    if (/^(https?:)?\/\//i.test(address)) location.replace(address);
    else void navigate(address, { replace: true });
  }, [address, navigate]);
  if (address || (isRaw && !shown)) return Pending && <Pending />;
  if (!Failure) throw shown;
  return <Failure error={shown} retry={retry} />;
}

/** A function that runs the current routes' loaders again. */
export function useRetry(): () => void {
  const { revalidate } = useRevalidator();
  return () => void revalidate();
}

/** A route's `ErrorBoundary`. */
export function RouteFailure({ route }: { route: Route }): ReactNode {
  const Failure = route.error!;
  return <Failure error={useRouteError()} retry={useRetry()} />;
}
