import { useLocation } from "react-router";
import { type AnyQuery, type EntryView, useEntries } from "../../query/router-port.ts";
import type { VerdictQuestion } from "../access/rules.ts";
import { app } from "../app.ts";
import { addressOf } from "../links/path-to.ts";
import { hasFailed } from "../pages/page-state.tsx";
import { hasKnownAddress, ownParams, routeAddress } from "./route-address.ts";
import { tableRoute } from "./route-table.ts";
import { serverVerdict } from "./server-query.ts";

function entryFor(question: VerdictQuestion, page: { pathname: string }): { query: AnyQuery; args: [object] } {
  const route = tableRoute(question.subject)!;
  const params = ownParams(route, question.params);
  const server = serverVerdict(question.subject);
  server.deriveAddress ??= (args) => routeAddress(route, args);
  // A missing param is the caller's mistake. It throws here, or it would pass for a refusal.
  const isFoundBelow = !hasKnownAddress(route) && question.route !== route.id;
  const address = isFoundBelow
    ? app.basename + addressOf(question.route, question.params)
    : routeAddress(route, params, page);
  if (isFoundBelow && app.router) server.setAddress(params, new URL(location.origin + address));
  return { query: server.query, args: [params] };
}

// A verdict that could not be had counts as a no.
function readVerdict(entry: EntryView): boolean | undefined {
  return hasFailed(entry) ? false : (entry.payload as boolean | undefined);
}

/** What the server's `allow` functions say to each question, or undefined while it is asked. */
export function useVerdicts(questions: readonly VerdictQuestion[]): (boolean | undefined)[] {
  const page = useLocation();
  return useEntries(questions.map((question) => entryFor(question, page))).map(readVerdict);
}
