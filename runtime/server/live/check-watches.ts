// Finds out, behind the guards of each watch's route, which tags a stream may listen to.
import { statusOf } from "../../compat/thrown-response.ts";
import { readAddress } from "../../routing/pages/loader-data.ts";
import { routes } from "../../routing/pages/route.ts";
import { MAX_TAGS, type Moment, readStamp, type Watch } from "../../sync/live/format.ts";
import { requestAt } from "../wire/answer-batch.ts";
import { workFor } from "../wire/call-work.ts";
import type { Exchange } from "../wire/exchange.ts";
import { isUnexpected } from "../wire/failure.ts";
import type { ChainArgs, Task } from "../wire/run-chain.ts";
import type { ServerRoute } from "../wire/server-route.ts";
import type { CheckedWatch } from "./event-stream.ts";
import { type Hub, tagKey } from "./hub.ts";
import { entryDigest, trustedMoment } from "./stamps.ts";

/** The tags that a visitor may hear of, and a moment at which their answer was right. */
interface Finding {
  tags: readonly string[];
  rightAt?: Moment;
}

/** The check of all watches of one stream. */
interface Check {
  exchange: Exchange;
  hub: Hub;
  /** Before any middleware or query ran. */
  startedAt: Moment;
}

// The browser then asks for the entry, and learns the reason in the usual way.
const REFUSED: Finding = { tags: [] };

async function examine(check: Check, route: ServerRoute, watch: Watch, args: ChainArgs): Promise<Finding> {
  const { exchange, hub, startedAt } = check;
  let tagsOfFailure: readonly string[] = [];
  try {
    const { $args } = await readAddress(routes.get(route.id)!, args.params, args.url);
    const stampedAt = trustedMoment(hub, { query: route.queries.get(watch.name)!, args: $args }, watch);
    if (stampedAt) return { tags: watch.tags!, rightAt: stampedAt };
    const entry = await workFor(exchange.app, watch)!.run(args, (tags) => (tagsOfFailure = tags));
    const { digest } = readStamp(watch.stamp);
    return { tags: entry.tags, rightAt: digest && digest === entryDigest(entry) ? startedAt : undefined };
  } catch (thrown) {
    await exchange.failure(thrown, args);
    // A watch without a stamp stands for a failure, which still holds. Only a missing record's tags are the visitor's.
    const isRefusal = !isUnexpected(thrown) && ![404, 410].includes(statusOf(thrown)!);
    return { tags: isRefusal ? [] : tagsOfFailure, rightAt: watch.stamp ? undefined : startedAt };
  }
}

async function checkAddress(check: Check, address: string, findings: Map<Watch, Finding>): Promise<string[]> {
  const { exchange } = check;
  const match = exchange.app.match(address.split("?")[0]!);
  const tasks = [...findings.keys()].flatMap((watch): Task | [] => {
    const route = watch.address === address ? exchange.app.routeWith("queries", watch.name) : undefined;
    const depth = match.routes.findIndex(({ id }) => id === route?.id);
    if (!route || depth < 0) return [];
    return {
      depth,
      run: async (args) => void findings.set(watch, await examine(check, route, watch, args)),
      async stop(thrown) {
        findings.set(watch, REFUSED);
        await exchange.middlewareFailure(thrown);
      },
    };
  });
  if (!tasks.length) return [];
  return (await exchange.runAt(requestAt(address, exchange.args), match, tasks)).headers.getSetCookie();
}

let hasWarned = false;

function withinLimit(findings: Map<Watch, Finding>): CheckedWatch[] {
  // The watches with the fewest tags come first, so that one long list cannot crowd out the rest.
  const bySize = [...findings].sort(([, one], [, other]) => one.tags.length - other.tags.length);
  const keys = new Map<Watch, string[]>();
  let room = MAX_TAGS;
  for (const [watch, { tags }] of bySize) {
    if (tags.length > room && !hasWarned) {
      hasWarned = true;
      const fix = "Give a list one tag for all its rows, and put that first.";
      console.warn(`Query "${watch.name}": a browser can follow ${MAX_TAGS} tags, and misses the rest. ${fix}`);
    }
    keys.set(watch, tags.slice(0, room).map(tagKey));
    room -= keys.get(watch)!.length;
  }
  return [...findings].map(([watch, { tags, rightAt }]) => {
    const granted = new Set(tags);
    return { keys: keys.get(watch)!, rightAt, isMismatched: !!watch.tags?.some((tag) => !granted.has(tag)) };
  });
}

/** Checks a stream's watches, and gives them in their order, with the cookies that middleware has set on the way. */
export async function checkWatches(
  exchange: Exchange,
  hub: Hub,
  watches: readonly Watch[],
): Promise<{ checked: CheckedWatch[]; cookies: Set<string> }> {
  const check = { exchange, hub, startedAt: hub.now() };
  const findings = new Map(watches.map((watch) => [watch, REFUSED]));
  const addresses = [...new Set(watches.map(({ address }) => address))];
  const cookies = await Promise.all(addresses.map((address) => checkAddress(check, address, findings)));
  return { checked: withinLimit(findings), cookies: new Set(cookies.flat()) };
}
