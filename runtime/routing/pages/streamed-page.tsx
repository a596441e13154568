import { type ReactNode, Suspense, use } from "react";
import { useLoaderData } from "react-router";
import { LateFailure, useRetry } from "./failure.tsx";
import { RoutePage } from "./page.tsx";
import { type Loaded, plant, type Route } from "./route.ts";
import { currentVisitor } from "../access/session.ts";

const arrivals = /* @__PURE__ */ new WeakMap<Loaded, Promise<unknown>>();

// Gives the failure, if there was one. If the stream broke off there is neither, and the page asks for itself.
function arrival(route: Route, loaded: Loaded, late: NonNullable<Loaded["late"]>): Promise<unknown> {
  const url = typeof document === "undefined" ? "" : location.href;
  const promise =
    arrivals.get(loaded) ??
    late.then(
      ({ seeds, failure }) => {
        if (currentVisitor() === 0) plant(route, loaded.$args, seeds, url);
        return failure;
      },
      () => undefined,
    );
  arrivals.set(loaded, promise);
  return promise;
}

function LatePage({ route }: { route: Route }): ReactNode {
  const loaded = useLoaderData() as Loaded;
  const retry = useRetry();
  const failure = loaded.late && use(arrival(route, loaded, loaded.late));
  return failure ? <LateFailure error={failure} retry={retry} with={route} /> : <RoutePage route={route} />;
}

/** The component of a route with `stream`: `pending`, until the server's data follows in the same response. */
export function StreamedPage({ route }: { route: Route }): ReactNode {
  return (
    <Suspense fallback={route.pending && <route.pending />}>
      <LatePage route={route} />
    </Suspense>
  );
}
