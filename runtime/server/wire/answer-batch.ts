import { statusOf } from "../../compat/thrown-response.ts";
import {
  type Batch,
  type BatchAnswer,
  type Call,
  MUTATION_ID_HEADER,
  type CallOutcome,
  PAGE_HEADER,
} from "../../wire/format.ts";
import { workFor } from "./call-work.ts";
import type { Exchange } from "./exchange.ts";
import { ownHeaders } from "./failure.ts";
import type { AddressMatch } from "./match-address.ts";
import type { ChainArgs, Task } from "./run-chain.ts";
import { readSessionForBrowser } from "./session-route.ts";

// How long the first answer waits for the others. Within it, middleware can still set headers, as it does for a page.
const PATIENCE_MS = 25;

/** An outcome that is being worked out. Middleware may overrule it until it has been sent. */
interface Slot {
  outcome?: CallOutcome;
  /** Resolves at the first outcome. */
  filled: Promise<void>;
  fill: (outcome: CallOutcome) => void;
}

/** All that a batch wants at one address. */
interface Group {
  match: AddressMatch;
  tasks: Task[];
  /** What has come out of its middleware. */
  response?: Response;
}

function createSlot(): Slot {
  let resolve!: () => void;
  const slot: Slot = {
    filled: new Promise((given) => (resolve = given)),
    fill(outcome) {
      slot.outcome = outcome;
      resolve();
    },
  };
  return slot;
}

type Work = (args: ChainArgs, noteTags: (tags: readonly string[]) => void) => Promise<unknown>;

function taskFor(exchange: Exchange, slot: Slot, depth: number, work: Work): Task {
  return {
    depth,
    stop: async (thrown) => slot.fill(await exchange.middlewareFailure(thrown)),
    async run(args) {
      let tags: readonly string[] | undefined;
      try {
        slot.fill({ data: await work(args, (given) => (tags = given)) } as CallOutcome);
      } catch (thrown) {
        slot.fill({ ...(await exchange.failure(thrown, args)), ...(tags && { tags }) });
        const cookies = ownHeaders(thrown)?.getSetCookie() ?? [];
        return {
          status: statusOf(thrown) ?? 500,
          headers: new Headers(cookies.map((one): [string, string] => ["Set-Cookie", one])),
        };
      }
    },
  };
}

/** To its queries and its middleware, each address looks like a plain visit to that page. */
export function requestAt(address: string, { request, url }: ChainArgs): Request {
  if (request.method === "GET") return new Request(url.origin + address, request);
  const isOfPost = (name: string): boolean =>
    name.startsWith("content-") || [PAGE_HEADER, MUTATION_ID_HEADER].some((own) => own.toLowerCase() === name);
  const headers = [...request.headers].filter(([name]) => !isOfPost(name));
  return new Request(url.origin + address, { headers, signal: request.signal });
}

async function untilPatienceEnds(all: Promise<unknown>, first: Promise<unknown>): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  await Promise.race([all, first]);
  await Promise.race([all, new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS)))]);
  clearTimeout(timer);
}

function headersOf(groups: Group[]): Headers {
  const [first, ...others] = groups.flatMap(({ response }) => response ?? []);
  const headers = new Headers(first?.headers);
  for (const cookie of new Set(others.flatMap((response) => response.headers.getSetCookie()))) {
    if (!headers.getSetCookie().includes(cookie)) headers.append("Set-Cookie", cookie);
  }
  return headers;
}

/**
 * Answers each call behind the guards and the middleware of its own route, and reads the session once for all. It
 * resolves when the response can begin: `isUrgent` if there is something else to send that should not wait for any call.
 */
export async function answerBatch(
  exchange: Exchange,
  { calls, session, whole }: Batch,
  isUrgent = false,
): Promise<{ answer: BatchAnswer; headers: Headers }> {
  const { app, args, scope } = exchange;
  const groups = new Map<string, Group>();
  const groupAt = (address: string): Group => {
    if (!groups.has(address)) groups.set(address, { match: app.match(address.split("?")[0]!), tasks: [] });
    return groups.get(address)!;
  };

  function addCall(call: Call): Slot {
    const slot = createSlot();
    const work = workFor(app, call);
    const depth = work ? groupAt(call.address).match.routes.findIndex(({ id }) => id === work.routeId) : -1;
    if (work && depth >= 0) groupAt(call.address).tasks.push(taskFor(exchange, slot, depth, work.run));
    else slot.fill({ unknown: true });
    return slot;
  }

  const slots = calls.map(addCall);
  const sessionSlot = session === undefined ? undefined : createSlot();
  if (sessionSlot) groupAt(session!).tasks.push(taskFor(exchange, sessionSlot, 0, readSessionForBrowser));

  const running = [...groups].filter(([, { tasks }]) => tasks.length);
  const all = Promise.all(
    running.map(async ([address, group]) => {
      group.response = await exchange.runAt(requestAt(address, args), group.match, group.tasks);
    }),
  );
  const first = Promise.all([
    sessionSlot?.filled,
    isUrgent || sessionSlot || Promise.race(slots.map((slot) => slot.filled)),
  ]);
  const isAlone = slots.length + Number(!!sessionSlot) + Number(isUrgent) < 2;
  await (whole || isAlone ? all : untilPatienceEnds(all, first));

  const started = running.map(([, group]) => group);
  const late = started.filter(({ response }) => !response);
  const outcomes = slots.map((slot) => slot.outcome ?? slot.filled.then(() => slot.outcome!));
  const answer: BatchAnswer = { outcomes, ...(sessionSlot && { session: sessionSlot.outcome }) };
  const headers = headersOf(started);
  // What a route says about caching speaks only for its own, finished data.
  const isPlain = started.length === 1 && !sessionSlot && slots.every(({ outcome }) => outcome && "data" in outcome);
  if (!isPlain || late.length) {
    scope.notes.personal = true;
    headers.set("Cache-Control", "private, no-store");
  }
  if (late.length) {
    const cookiesSent = scope.notes.cookies.length;
    answer.lostCookies = all.then(() => scope.notes.cookies.length > cookiesSent || headersOf(late).has("Set-Cookie"));
    // Without these, a proxy or a compressing server would hold the early answers back until the last.
    headers.set("X-Accel-Buffering", "no");
    headers.append("Cache-Control", "no-transform");
  }
  return { answer, headers };
}
