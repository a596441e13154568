import { currentScope } from "../../pub/scope.ts";
import { LIVE_PARAM, type Moment } from "../../sync/live/format.ts";
import { SESSION_ROUTE } from "../../wire/format.ts";
import type { Endpoint } from "../endpoint.ts";
import { isPrerendering } from "../environment.ts";
import { mutationListeners } from "../mutations/run-mutation.ts";
import { type ResponseNotes, runInScope, type ServerScope } from "../request-scope.ts";
import { openExchange } from "../wire/exchange.ts";
import { type Stamper, stampEntriesWith } from "../wire/load-entry.ts";
import { answerStream } from "./answer-stream.ts";
import { type Bus, hasMethods } from "./bus.ts";
import { listenToBus, liveProcess, setBus } from "./live-process.ts";
import { publishTags } from "./publish.ts";
import { createStamp, entryDigest } from "./stamps.ts";

// For each request, a moment before it read anything. Middleware may read what a query then only passes on, so the
// start of the query would be too late. All scopes of a request share its notes.
const readingSince = new WeakMap<ResponseNotes, Moment>();

const currentNotes = (): ResponseNotes => (currentScope() as ServerScope).notes;

function startReading(): void {
  readingSince.set(currentNotes(), liveProcess().hub.now());
}

const stampEntry: Stamper = (query, args, entry) => {
  if (!entry.tags.length) return;
  const moment = readingSince.get(currentNotes());
  return moment ? createStamp(liveProcess().hub, { query, args }, entry, moment) : entryDigest(entry);
};

// The entries that a mutation's answer carries are loaded afresh, middleware and all, so they have its changes.
function publishMutation(tags: readonly string[]): void {
  void publishTags(tags);
  startReading();
}

/** Publishes what mutations invalidate, stamps entries, and answers requests for a stream. It takes the app's bus. */
export function liveEndpoint(settings: { bus?: Bus } = {}): Endpoint {
  if (settings.bus !== undefined && !hasMethods(settings.bus, "publish", "subscribe")) {
    throw new TypeError('The config: "bus" must name redisBus(client), postgresBus(sql), or { publish, subscribe }.');
  }
  return (host) => {
    setBus(settings.bus);
    stampEntriesWith(stampEntry);
    mutationListeners.add(publishMutation);
    return (args, next) => {
      if (isPrerendering()) return next();
      if (settings.bus) void runInScope(undefined, listenToBus);
      startReading();
      const { request, url } = args;
      const isForStream = request.method === "POST" && url.pathname.endsWith(`/${SESSION_ROUTE}`);
      if (!isForStream || !url.searchParams.has(LIVE_PARAM)) return next();
      return answerStream(openExchange(host, args)).catch((thrown: unknown) => {
        if (thrown instanceof Response) return thrown;
        throw thrown;
      });
    };
  };
}
