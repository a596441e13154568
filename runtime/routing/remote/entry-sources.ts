// The server takes no arguments from the browser: it reads them from an address, behind that address's guards. So the
// browser must remember an address for each entry of a `.server` query.
import { type AnyQuery, hasEntry, isAddingPage, keyOf, outdateEntry, type PageRange } from "../../query/router-port.ts";
import type { Call, CallOutcome, ServerEntry } from "../../wire/format.ts";
import { app } from "../app.ts";
import { pickParams } from "../pages/loader-data.ts";
import { tableRoute } from "./route-table.ts";

/** What the server said of one answer. */
export type Receipt = Pick<Call, "range" | "tags"> & Pick<ServerEntry, "stamp">;

/** What is known of an entry besides its payload. */
export interface EntrySource {
  address: string;
  /** The address was written from the arguments, and not read by a page. A schema may read other arguments from it. */
  isDerived: boolean;
  tags: readonly string[];
  /** The answers that the payload is made of: one, and another for each page that was added. */
  receipts: readonly Receipt[];
}

/** The sources of one query's entries, by their arguments. */
export interface EntrySources {
  get: (args: object) => EntrySource | undefined;
  setPageAddress: (args: object, address: string) => void;
  setDerivedAddress: (args: object, address: string) => void;
  noteOutcome: (args: object, outcome: CallOutcome, range?: PageRange) => void;
}

// Looking for sources whose entries have gone is not worth it below this number.
const FEW_SOURCES = 50;

function sortedSearch(address: string): string {
  const search = new URLSearchParams(address.split("?").slice(1).join("?"));
  search.sort();
  return search.toString();
}

/** The sources for the query of a route, or for the verdict on `subject`, whose arguments are params alone. */
export function createEntrySources(query: () => AnyQuery, subject: string, isVerdict: boolean): EntrySources {
  const sources = new Map<string, EntrySource>();
  let sizeAfterPruning = 0;
  const get: EntrySources["get"] = (args) => sources.get(keyOf([args]));

  function prune(): void {
    const route = tableRoute(subject);
    const { $args = {} } = (route && app.router?.state.loaderData[route.id]) ?? {};
    // The page that is open may ask at any time, also while a reset or a stream leaves it without an entry.
    const openKey = keyOf([isVerdict ? pickParams(route?.params, $args) : $args]);
    for (const key of sources.keys()) if (key !== openKey && !hasEntry(query(), key)) sources.delete(key);
    sizeAfterPruning = sources.size;
  }

  function setAddress(args: object, address: string, isDerived: boolean): void {
    if (sources.size > 2 * sizeAfterPruning + FEW_SOURCES) prune();
    sources.set(keyOf([args]), { tags: [], receipts: [], ...get(args), address, isDerived });
  }

  return {
    get,
    setDerivedAddress: (args, address) => setAddress(args, address, true),
    setPageAddress(args, address) {
      const known = get(args);
      // With a schema that transforms, what came from a derived address may be another page's data.
      const mayDiffer = known?.isDerived && !isVerdict && tableRoute(subject)?.hasSearch;
      if (mayDiffer && sortedSearch(known.address) !== sortedSearch(address)) outdateEntry(query(), [args]);
      setAddress(args, address, false);
    },
    noteOutcome(args, outcome, range) {
      const source = get(args);
      if (!source) return;
      const entry = "data" in outcome ? outcome.data : undefined;
      const tags = entry?.tags ?? outcome.tags ?? [];
      // Neither a failure nor some more pages say which tags the rest of the entry has.
      source.tags = entry && !range ? tags : [...new Set([...source.tags, ...tags])];
      if (!entry) return;
      const earlier = isAddingPage(query(), [args]) ? source.receipts : [];
      source.receipts = [...earlier, { tags, stamp: entry.stamp, range }];
    },
  };
}
