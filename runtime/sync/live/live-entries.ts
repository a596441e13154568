import type { DataRouter } from "react-router";
import { warnOnce } from "../../pub/warn-once.ts";
import { entriesInUse, keyOf, readEntry } from "../../query/router-port.ts";
import { hasFailed } from "../../routing/pages/page-state.tsx";
import { tableRoute } from "../../routing/remote/route-table.ts";
import { serverQueries, type ServerQuery } from "../../routing/remote/server-query.ts";
import type { Watch } from "./format.ts";

/** An entry that follows the server's changes. */
export interface LiveEntry {
  /** Its query's name and its arguments. */
  key: string;
  server: ServerQuery;
  args: object;
}

function warnOfMissingTags(liveRoutes: readonly string[]): void {
  for (const { name, isVerdict, query } of serverQueries.values()) {
    if (isVerdict || !liveRoutes.includes(tableRoute(name)?.id ?? "")) continue;
    if (!entriesInUse(query).some(({ args, tags }) => !tags.length && readEntry(query, args)?.hasPayload)) continue;
    const advice = "Give it tags with createQuery(fn, { tags }), and name them in the mutations' invalidates.";
    warnOnce(`Query "${name}" is on a live route but has no tags, so no change will reach it. ${advice}`);
  }
}

/**
 * The entries in use that have tags: all of the server's while a live route is open, and else those of the live
 * routes' own queries.
 */
export function liveEntries(router: DataRouter, liveRoutes: readonly string[]): LiveEntry[] {
  if (process.env.NODE_ENV !== "production") warnOfMissingTags(liveRoutes);
  const isOnLivePage = router.state.matches.some(({ route }) => liveRoutes.includes(route.id));
  const isLive = ({ name, isVerdict }: ServerQuery): boolean =>
    !isVerdict && (isOnLivePage || liveRoutes.includes(tableRoute(name)?.id ?? ""));
  return [...serverQueries.values()].filter(isLive).flatMap((server) =>
    entriesInUse(server.query)
      .filter(({ tags }) => tags.length)
      .map(({ args }) => ({ key: server.name + keyOf(args), server, args: args[0] as object })),
  );
}

/** What to ask the server to watch for an entry: each answer that it is made of. */
export function watchesOf({ server, args }: LiveEntry): Watch[] {
  const view = readEntry(server.query, [args]);
  if (!view) return [];
  // A record that is missing may yet come, under the tags that its arguments give.
  if (hasFailed(view)) return [server.callFor(args)];
  return server.receiptsOf(args).map((receipt) => ({ ...server.callFor(args), ...receipt }));
}
