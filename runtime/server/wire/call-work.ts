// What each kind of call does, once the guards and the middleware of its route have let it through.
import { type PageRange, tagsFromArgs } from "../../query/router-port.ts";
import { readAddress } from "../../routing/pages/loader-data.ts";
import { routes } from "../../routing/pages/route.ts";
import { type Call, type ServerEntry, VERDICT_SUFFIX } from "../../wire/format.ts";
import { decodeInput } from "../mutations/input/decode-input.ts";
import type { WireApp } from "./exchange.ts";
import { loadForBrowser, mutationVerdict, verdictEntry } from "./load-entry.ts";
import type { ChainArgs } from "./run-chain.ts";
import type { ServerRoute } from "./server-route.ts";

/** The work behind a call's name. */
export interface CallWork {
  routeId: string;
  /** `noteTags` is told of the tags that the entry has even if it fails. */
  run: (args: ChainArgs, noteTags: (tags: readonly string[]) => void) => Promise<ServerEntry>;
}

function decodeRange(range: PageRange | undefined): PageRange | undefined {
  return range && { count: range.count, from: decodeInput(range.from, []) };
}

function queryWork(route: ServerRoute, { name, range }: Call): CallWork {
  const query = route.queries.get(name)!;
  return {
    routeId: route.id,
    async run({ params, url, request }, noteTags) {
      const { $args } = await readAddress(routes.get(route.id)!, params, url);
      try {
        return await loadForBrowser(query, $args, { signal: request.signal, range: decodeRange(range) }, true);
      } catch (thrown) {
        noteTags(tagsFromArgs(query, [$args]));
        throw thrown;
      }
    },
  };
}

function verdictWork(app: WireApp, subject: string): CallWork | undefined {
  // A route's own `allow` is one of its guards, so to get this far is the verdict.
  if (app.routeWith("id", subject)) return { routeId: subject, run: async () => verdictEntry(true) };
  const route = app.routeWith("mutations", subject);
  return route && { routeId: route.id, run: (args) => mutationVerdict(route.mutations.get(subject)!.rule, args) };
}

/** The work for a call, if the config lists its name. A mutation is never among it. */
export function workFor(app: WireApp, call: Call): CallWork | undefined {
  const route = app.routeWith("queries", call.name);
  if (route) return queryWork(route, call);
  return call.name.endsWith(VERDICT_SUFFIX) ? verdictWork(app, call.name.slice(0, -VERDICT_SUFFIX.length)) : undefined;
}
