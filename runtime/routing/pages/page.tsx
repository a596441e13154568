import { type ReactNode, useContext, useEffect, useMemo } from "react";
import { Outlet, useLoaderData, useOutletContext, useParams } from "react-router";
import { useVisitor } from "../access/session.ts";
import { hasHeadFallenBehind, RefreshHead } from "./head.ts";
import { type LoaderData, NO_SEARCH, pickParams } from "./loader-data.ts";
import { usePageState } from "./page-state.tsx";
import type { Route, RouteQuery } from "./route.ts";

interface ContentProps {
  route: Route;
  loaderData: LoaderData | undefined;
}

function PassThrough(): ReactNode {
  return <Outlet context={useOutletContext()} />;
}

function Content({ route, loaderData }: ContentProps): ReactNode {
  const { entries, placeholder, data, refreshing } = usePageState(route.queries, loaderData?.$args, route, true);
  const params = useParams();
  const refreshHead = useContext(RefreshHead);
  useEffect(() => {
    if (loaderData && hasHeadFallenBehind(route, loaderData)) refreshHead();
  }, [route, loaderData, entries, refreshHead]);
  const Component = route.component ?? PassThrough;
  const search = loaderData?.search ?? NO_SEARCH;
  return placeholder ?? <Component data={data} params={params} search={search} refreshing={refreshing} />;
}

// Nothing below a route with `allow` mounts, or starts a query, until the server has said yes.
function AllowedContent({ verdict, ...props }: ContentProps & { verdict: RouteQuery }): ReactNode {
  const { route, loaderData } = props;
  const queries = useMemo(() => [verdict], [verdict]);
  const { placeholder } = usePageState(queries, pickParams(route.params, loaderData?.$args ?? {}), route, true);
  return placeholder ?? <Content {...props} />;
}

/** A route's component: its page, `pending` or `error`, as the cache has it now. */
export function RoutePage({ route }: { route: Route }): ReactNode {
  const loaderData = useLoaderData() as LoaderData | undefined;
  const visitor = useVisitor();
  // A private page leaves with its visitor, before the guard has had its say about the next one.
  if (route.access && (loaderData?.visitor ?? 0) !== visitor) return route.pending && <route.pending />;
  const key = `${route.queries.length} ${route.id}`;
  const verdict = route.verdicts?.own;
  if (verdict) return <AllowedContent key={key} route={route} loaderData={loaderData} verdict={verdict} />;
  return <Content key={key} route={route} loaderData={loaderData} />;
}
