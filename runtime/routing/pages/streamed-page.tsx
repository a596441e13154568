import { type ReactNode, Suspense, use } from "react";
import { useLoaderData } from "react-router";
import { redirectResponse } from "../../compat/single-fetch.ts";
import { visitorNumber } from "../access/visitor.ts";
import { LateFailure, useRetry } from "./failure.tsx";
import { hydrateRoute, type LoaderData } from "./loader-data.ts";
import { RoutePage } from "./page.tsx";
import type { Route } from "./route.ts";

const failures = /* @__PURE__ */ new WeakMap<LoaderData, Promise<unknown>>();

// Gives the failure, if there was one. If the stream broke off there is neither, and the page asks for itself.
async function receiveLateEntries(route: Route, { $args, late }: LoaderData): Promise<unknown> {
  const url = typeof document === "undefined" ? undefined : new URL(location.href);
  const outcome = await late?.catch(() => undefined);
  if (!outcome || "unknown" in outcome) return;
  if ("error" in outcome) return outcome.error;
  if ("redirect" in outcome) return redirectResponse(outcome.redirect);
  if (visitorNumber() === 0) hydrateRoute(route, $args, outcome.entries, url);
}

function LatePage({ route }: { route: Route }): ReactNode {
  const loaderData = useLoaderData() as LoaderData;
  const retry = useRetry();
  if (loaderData.late && !failures.has(loaderData)) failures.set(loaderData, receiveLateEntries(route, loaderData));
  const failure = loaderData.late && use(failures.get(loaderData)!);
  return failure ? <LateFailure error={failure} retry={retry} placeholders={route} /> : <RoutePage route={route} />;
}

/** The component of a route with `stream`: `pending`, until the server's data follows in the same response. */
export function StreamedPage({ route }: { route: Route }): ReactNode {
  return (
    <Suspense fallback={route.pending && <route.pending />}>
      <LatePage route={route} />
    </Suspense>
  );
}
