import { type ReactNode, useContext, useEffect, useMemo } from "react";
import { Outlet, useLoaderData, useOutletContext, useParams } from "react-router";
import { type EntryView, loadEntry, useEntries } from "../../query/router-port.ts";
import { LateFailure, type StandIns, statusOf } from "./failure.tsx";
import { isOutdated, RefreshHead } from "./head.ts";
import { joinPayloads, type Loaded, NO_SEARCH, type Part, type Route } from "./route.ts";
import { useVisitor } from "../access/session.ts";

// Old data outlives a refresh that broke down, but not an answer such as "gone" or "go elsewhere".
function hasFailed({ status, error, hasPayload }: EntryView): boolean {
  return status === "REJECTED" && (!hasPayload || (statusOf(error) ?? 500) < 500);
}

/** What a page's queries amount to. `standIn` is there while it cannot be shown. */
export interface PageState {
  entries: readonly EntryView[];
  standIn?: ReactNode;
  data: unknown;
  refreshing: boolean;
}

/** Follows the live cache entries of a page or a hash route. */
export function usePageState(parts: readonly Part[], args: unknown, standIns: StandIns, passive: boolean): PageState {
  const entries = useEntries(
    parts.map(({ query }) => ({ query, args: [args] })),
    { passive },
  );
  const payloads = entries.map(({ payload }) => payload);
  // Callers key their component by the number of parts, so this list keeps its length.
  const data = useMemo(() => joinPayloads(parts, payloads), [parts, ...payloads]);
  const state = { entries, data, refreshing: entries.some(({ refreshing }) => refreshing) };
  const failed = entries.find(hasFailed);
  if (failed) {
    const retry = (): void =>
      parts.forEach(({ query }, index) => {
        if (hasFailed(entries[index]!)) loadEntry(query, [args], { force: true }).catch(() => {});
      });
    return { ...state, standIn: <LateFailure error={failed.error} retry={retry} with={standIns} /> };
  }
  const Pending = standIns.pending;
  const waits = entries.some(({ status }) => status === "PENDING");
  return waits ? { ...state, standIn: <>{Pending && <Pending />}</> } : state;
}

function PassThrough(): ReactNode {
  return <Outlet context={useOutletContext()} />;
}

function Content({ route, loaded }: { route: Route; loaded: Loaded | undefined }): ReactNode {
  const { entries, standIn, data, refreshing } = usePageState(route.parts, loaded?.$args, route, true);
  const params = useParams();
  const refreshHead = useContext(RefreshHead);
  useEffect(() => {
    if (loaded && isOutdated(loaded, entries)) refreshHead();
  }, [loaded, entries, refreshHead]);
  const Component = route.component ?? PassThrough;
  const search = loaded?.search ?? NO_SEARCH;
  return standIn ?? <Component data={data} params={params} search={search} refreshing={refreshing} />;
}

/** A route's component: its page, `pending` or `error`, as the cache has it now. */
export function RoutePage({ route }: { route: Route }): ReactNode {
  const loaded = useLoaderData() as Loaded | undefined;
  const visitor = useVisitor();
  // A private page leaves with its visitor, before the guard has had its say about the next one.
  if (route.access && (loaded?.visitor ?? 0) !== visitor) return route.pending && <route.pending />;
  return <Content key={`${route.parts.length} ${route.id}`} route={route} loaded={loaded} />;
}
