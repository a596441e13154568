import type { Params } from "react-router";
import { entriesInUse, isOutdated, needsFetch, readEntry } from "../../query/router-port.ts";
import { admits } from "../access/rules.ts";
import { isVisitorInDoubt, knownSession } from "../access/visitor.ts";
import { isRevalidatingForApp, pathAndSearch, type ServerEntries } from "../app.ts";
import { isOpenWith, pickParams, readAddress } from "../pages/loader-data.ts";
import { routes } from "../pages/route.ts";
import { queue } from "./connection.ts";
import { type CalledRoute, matchTable, setRouteTable, type TableRoute } from "./route-table.ts";
import { serverQueries, type ServerQuery, serverQuery, serverVerdict } from "./server-query.ts";

// A query that has loaded several pages asks for them by cursor, which only its own fetch knows how to do.
function hasPages({ query, fetchPages }: ServerQuery, args: object): boolean {
  const payload = readEntry(query, [args])?.payload as { cursors?: unknown } | undefined;
  return !!fetchPages && Array.isArray(payload?.cursors);
}

function startIfLacking(server: ServerQuery, args: object, url: URL, isOpen: boolean): void {
  const { query, name } = server;
  server.setAddress(args, url);
  // A route that stays open is not refreshed for its age.
  const staysAsItIs = isOpen && readEntry(query, [args])?.status === "FULFILLED" && !isOutdated(query, [args]);
  if (staysAsItIs || !needsFetch(query, [args]) || hasPages(server, args)) return;
  queue.startAhead({ name, address: pathAndSearch(url) });
}

async function requestRoute(row: CalledRoute, params: Params, url: URL): Promise<void> {
  const { id, queries = [], verdicts = [], hasSearch } = row;
  const route = routes.get(id);
  const ownParams = pickParams(row.params, params);
  // Only the route's code can tell which entry a search means. Until that has loaded, the entry counts as missing.
  const args = !hasSearch ? ownParams : route && (await readAddress(route, params, url)).$args;
  const isOpen = !!args && isOpenWith(id, args) && !isRevalidatingForApp();
  for (const name of queries) {
    if (args) startIfLacking(serverQuery(name), args, url, isOpen);
    else queue.startAhead({ name, address: pathAndSearch(url) });
  }
  for (const subject of verdicts) startIfLacking(serverVerdict(subject), ownParams, url, isOpen);
}

function requestAhead(url: URL): void {
  const session = knownSession();
  const isSessionKnown = session !== undefined && !isVisitorInDoubt();
  for (const { route, params } of matchTable(url.pathname)) {
    if (route.rule && isSessionKnown && !admits([route.rule], session?.roles)) return;
    // A search that is not valid fails again in the route's loader, which shows that.
    if (route.id) requestRoute(route as CalledRoute, params, url).catch(() => {});
  }
}

/** The entries in use that the server has, each with the tags that it has now. Those with several pages are left out. */
export function serverEntriesInUse(): { server: ServerQuery; args: object; tags: readonly string[] }[] {
  return [...serverQueries.values()].flatMap((server) =>
    entriesInUse(server.query)
      .map(({ args, tags }) => ({ server, args: args[0] as object, tags }))
      .filter(({ args }) => !hasPages(server, args)),
  );
}

function requestOutdated(): void {
  for (const { server, args } of serverEntriesInUse()) {
    if (isOutdated(server.query, [args]) && needsFetch(server.query, [args])) queue.startAhead(server.callFor(args));
  }
}

/** Connects the router to the server's entries. `table` is generated from the config. */
export function serverEntries(table: TableRoute[]): ServerEntries {
  setRouteTable(table);
  return { requestAhead, requestOutdated, dropUntaken: queue.dropUntaken };
}
