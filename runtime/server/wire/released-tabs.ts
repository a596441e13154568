// A tab of release 0.1 asks a route's loader for one query by its position, in the search param `_only`.
import { redirect } from "react-router";
import { inApp } from "../../routing/app.ts";
import { withSearch } from "../../routing/links/path-to.ts";
import type { Route } from "../../routing/pages/route.ts";
import { POSITION_PARAM, SESSION_ROUTE } from "../../wire/format.ts";

/**
 * Whether such a tab is asking for a route's only query. A position in a map may mean another query by now, so that
 * tab is made to reload instead. It follows only plain redirects, which is why it goes by way of the session's route.
 */
export function asksByPosition({ queries }: Route, url: URL): boolean {
  const position = url.searchParams.get(POSITION_PARAM);
  if (position === null || !queries.some(({ isRemote }) => isRemote)) return false;
  if (position === "0" && !queries[0]!.key) return true;
  throw redirect(withSearch(`/${SESSION_ROUTE}`, { returnTo: withSearch(inApp(url), { [POSITION_PARAM]: null }) }));
}
