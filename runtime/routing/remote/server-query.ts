import { statusOf } from "../../compat/thrown-response.ts";
import { queryContext } from "../../query/index.ts";
import {
  configure,
  isOutdated,
  loadEntry,
  outdateEntry,
  type PageRange,
  readEntry,
  refreshAfterEdit,
  routeQuery,
} from "../../query/router-port.ts";
import { type Call, type CallOutcome, type ServerEntry, verdictName } from "../../wire/format.ts";
import { unwrap } from "../../wire/send.ts";
import { reloadSession } from "../access/visitor.ts";
import { app, inApp, pathAndSearch } from "../app.ts";
import { pickParams } from "../pages/loader-data.ts";
import { type RemoteQuery, routeQueries } from "../pages/route.ts";
import { presentAddress, queue } from "./connection.ts";
import { createEntrySources, type Receipt } from "./entry-sources.ts";
import { tableRoute } from "./route-table.ts";

export type { Receipt };

/** The browser's side of a `.server` query or of a verdict. */
export interface ServerQuery extends RemoteQuery {
  name: string;
  isVerdict: boolean;
  /** The call that fetches the entry with these arguments. */
  callFor: (args: object) => Call;
  /** The answers that an entry's payload is made of: one, and another for each page that was added. */
  receiptsOf: (args: object) => readonly Receipt[];
  /** Fetches a payload, or some pages of one. */
  fetchRange: (range: PageRange | undefined, args: object) => Promise<unknown>;
  /** A query function that can add pages. `namedQuery` provides it, since nothing else can ask for more. */
  fetchPages?: (args: object) => Promise<unknown>;
  /** The address for arguments that no page has asked for. `namedQuery` and `useCan` provide it. */
  deriveAddress?: (args: object) => string;
  maxPages?: number;
}

/** All that exist so far, by name. */
export const serverQueries = /* @__PURE__ */ new Map<string, ServerQuery>();

// The server may know of a sign-out that this tab has missed.
function checkSessionAfter(outcome: CallOutcome): void {
  const isRefusal = "redirect" in outcome || ("error" in outcome && [401, 403].includes(statusOf(outcome.error) ?? 0));
  if (app.session && isRefusal) void reloadSession({ isPrecaution: true });
}

// A write that has changed a record may also have changed who may do what with it.
function outdateVerdicts(name: string, args: object): void {
  const route = tableRoute(name);
  const params = [pickParams(route?.params, args)];
  for (const { query } of (route?.verdicts ?? []).map(serverVerdict)) {
    if (!readEntry(query, params) || isOutdated(query, params)) continue;
    outdateEntry(query, params);
    loadEntry(query, params).catch(() => {});
  }
}

function createServerQuery(name: string, subject: string, isVerdict: boolean): ServerQuery {
  const sources = createEntrySources(() => self.query, subject, isVerdict);

  function learnSettings({ options, maxPages }: ServerEntry): void {
    if (options) configure(self.query, options);
    self.maxPages ??= maxPages;
  }

  function addressOf(args: object): string {
    const address = sources.get(args)?.address ?? self.deriveAddress?.(args);
    if (address) return address;
    throw new Error(`No page has asked for this entry of "${name}". Read it with namedQuery("${name}").`);
  }

  async function fetchRange(range: PageRange | undefined, args: object): Promise<unknown> {
    const { signal, request } = queryContext();
    if (request) throw new Error(`On the server, call the function behind namedQuery("${name}") itself.`);
    const address = addressOf(args);
    if (!sources.get(args)) sources.setDerivedAddress(args, address);
    if (!isVerdict && isOutdated(self.query, [args])) outdateVerdicts(name, args);
    const outcome = await queue.take({ name, address, range }, signal);
    sources.noteOutcome(args, outcome, range);
    if ("data" in outcome) learnSettings(outcome.data);
    if (!isVerdict || tableRoute(subject)?.id === subject) checkSessionAfter(outcome);
    return unwrap(outcome, inApp(new URL(location.origin + presentAddress()))).payload;
  }

  const fetchPayload = (args: object): Promise<unknown> => self.fetchPages?.(args) ?? fetchRange(undefined, args);
  const tags = (_payload: unknown, args: object): readonly string[] => sources.get(args)?.tags ?? [];
  // The server has this query too, to render with. There the real one may have the same name.
  const registeredAs = typeof document === "undefined" ? `${name} (browser)` : name;
  const self: ServerQuery = {
    isRemote: true,
    name,
    isVerdict,
    query: routeQuery(name, fetchPayload, { tags }, registeredAs),
    setAddress(args, url, entry) {
      sources.setPageAddress(args, pathAndSearch(url));
      if (!entry) return;
      sources.noteOutcome(args, { data: entry });
      learnSettings(entry);
    },
    callFor: (args) => ({ name, address: addressOf(args) }),
    receiptsOf: (args) => sources.get(args)?.receipts ?? [],
    fetchRange,
  };
  routeQueries.add(self.query);
  serverQueries.set(name, self);
  return self;
}

/** The query that takes the place of a `.server` query in the browser: one like any other, which asks the server. */
export function serverQuery(name: string): ServerQuery {
  return serverQueries.get(name) ?? createServerQuery(name, name, false);
}

/** The query that asks whether the visitor may open a route, or run a mutation. Its argument is the route's params. */
export function serverVerdict(subject: string): ServerQuery {
  return serverQueries.get(verdictName(subject)) ?? createServerQuery(verdictName(subject), subject, true);
}

const usedByRoutes = /* @__PURE__ */ new Set<string>();

/** `serverQuery`, for a route's module. An edit on the server runs that module again in the browser. */
export function onServer(name: string): RemoteQuery {
  const { isRemote, query, setAddress } = serverQuery(name);
  if (process.env.NODE_ENV !== "production") {
    if (usedByRoutes.has(name)) refreshAfterEdit(query);
    usedByRoutes.add(name);
  }
  return { isRemote, query, setAddress };
}
