import { statusOf } from "../../compat/thrown-response.ts";
import { queryContext } from "../../query/index.ts";
import {
  configure,
  hasEntry,
  isOutdated,
  keyOf,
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
import { tableRoute } from "./route-table.ts";

/** The browser's side of a `.server` query or of a verdict. */
export interface ServerQuery extends RemoteQuery {
  name: string;
  isVerdict: boolean;
  /** The call that fetches the entry with these arguments. */
  callFor: (args: object) => Call;
  /** Fetches a payload, or some pages of one. */
  fetchRange: (range: PageRange | undefined, args: object) => Promise<unknown>;
  /** A query function that can add pages. `namedQuery` provides it, since nothing else can ask for more. */
  fetchPages?: (args: object) => Promise<unknown>;
  /** The address for arguments that no page has asked for. `namedQuery` and `useCan` provide it. */
  deriveAddress?: (args: object) => string;
  maxPages?: number;
}

/** What is known of an entry besides its payload. */
interface Source {
  address: string;
  tags?: readonly string[];
}

type EntryFacts = Pick<Source, "tags"> & Pick<ServerEntry, "options" | "maxPages">;

// Looking for sources whose entries have gone is not worth it below this number.
const FEW_SOURCES = 50;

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
  // The server takes no arguments from the browser: it reads them from an address, behind that address's guards.
  const sources = new Map<string, Source>();
  let sizeAfterPruning = 0;

  function pruneSources(): void {
    const route = tableRoute(subject);
    const { $args = {} } = (route && app.router?.state.loaderData[route.id]) ?? {};
    // The page that is open may ask at any time, also while a reset or a stream leaves it without an entry.
    const openKey = keyOf([isVerdict ? pickParams(route?.params, $args) : $args]);
    for (const key of sources.keys()) if (key !== openKey && !hasEntry(self.query, key)) sources.delete(key);
    sizeAfterPruning = sources.size;
  }

  function remember(args: object, address: string, { tags, options, maxPages }: EntryFacts = {}): void {
    if (sources.size > 2 * sizeAfterPruning + FEW_SOURCES) pruneSources();
    const key = keyOf([args]);
    sources.set(key, { address, tags: tags ?? sources.get(key)?.tags });
    if (options) configure(self.query, options);
    self.maxPages ??= maxPages;
  }

  function callFor(args: object): Call {
    const address = sources.get(keyOf([args]))?.address ?? self.deriveAddress?.(args);
    if (address) return { name, address };
    throw new Error(`No page has asked for this entry of "${name}". Read it with namedQuery("${name}").`);
  }

  async function fetchRange(range: PageRange | undefined, args: object): Promise<unknown> {
    const { signal, request } = queryContext();
    if (request) throw new Error(`On the server, call the function behind namedQuery("${name}") itself.`);
    const call = { ...callFor(args), range };
    if (!isVerdict && isOutdated(self.query, [args])) outdateVerdicts(name, args);
    const outcome = await queue.take(call, signal);
    const known = sources.get(keyOf([args]));
    const facts = "data" in outcome ? outcome.data : { tags: outcome.tags };
    // Neither a failure nor some more pages say which tags the rest of the entry has.
    const isPartial = !("data" in outcome) || !!range;
    const tags = isPartial ? [...new Set([...(known?.tags ?? []), ...(facts.tags ?? [])])] : facts.tags;
    remember(args, known?.address ?? call.address, { ...facts, tags });
    if (!isVerdict || tableRoute(subject)?.id === subject) checkSessionAfter(outcome);
    return unwrap(outcome, inApp(new URL(location.origin + presentAddress()))).payload;
  }

  const tags = (_payload: unknown, args: object): readonly string[] => sources.get(keyOf([args]))?.tags ?? [];
  const self: ServerQuery = {
    isRemote: true,
    name,
    isVerdict,
    query: routeQuery(name, (args: object) => self.fetchPages?.(args) ?? fetchRange(undefined, args), { tags }),
    setAddress: (args, url, entry) => remember(args, pathAndSearch(url), entry),
    callFor,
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
