import type { Batch, BatchAnswer, Call, CallOutcome, Outcome } from "./format.ts";
import { splitBatch } from "./split-batch.ts";

/** An outcome, and a way to tell whether it is still the present visitor's. */
export interface Delivery {
  outcome: CallOutcome;
  isForPresentVisitor: () => boolean;
}

/** The deliveries of one request, in the order of its calls. */
export type Deliveries = Promise<Delivery>[];

/** What the queue needs of the app. */
export interface QueueHost {
  /** Sends one request. `session` is in the batch if `withSession`. */
  send: (calls: Batch["calls"], withSession: boolean, signal: AbortSignal) => Promise<BatchAnswer>;
  /** Called before sending. The function that it gives holds each outcome back until the answer's session is stored. */
  prepareDelivery: () => (answer: BatchAnswer) => Deliveries;
}

/** Gathers what the browser wants of the server in one tick into one request. */
export interface CallQueue {
  /** The outcome of a call: one that was started ahead or that a mutation has carried, or else a new one. */
  take: (call: Call, signal: AbortSignal) => Promise<CallOutcome>;
  /** Starts a call that somebody is about to take. */
  startAhead: (call: Call) => void;
  /** Keeps an answer that came unasked for whoever takes that call. */
  keep: (call: Call, delivery: Promise<Delivery>) => void;
  /** Forgets the calls that nobody has taken, since a write has outdated them or their navigation is over. */
  dropUntaken: () => void;
  /** The session, from the next request. */
  takeSession: () => Promise<Outcome>;
  /** Whether the session is waiting for a request. */
  isSessionWanted: () => boolean;
  /**
   * Lets a request that is not ours carry the session, if it is wanted and no call of ours is about to leave. Gives the
   * function that reports what that request learnt, or nothing.
   */
  handOverSession: () => ((session: Outcome | undefined) => void) | undefined;
}

interface Deferred<Value> {
  promise: Promise<Value>;
  resolve: (value: Value | Promise<Value>) => void;
}

interface OpenCall {
  call: Call;
  delivery: Deferred<Delivery>;
  cancelled?: boolean;
  /** Set once it has left. */
  request?: { calls: OpenCall[]; controller: AbortController; withSession: boolean };
}

function defer<Value>(): Deferred<Value> {
  let resolve!: Deferred<Value>["resolve"];
  const promise = new Promise<Value>((given) => (resolve = given));
  promise.catch(() => {});
  return { promise, resolve };
}

// Loaders and effects start over several microtasks. A timer would do, but a hidden tab delays timers by a second.
function afterThisTask(work: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    work();
  };
  port2.postMessage(null);
}

const keyOfCall = ({ name, address, range }: Call): string => JSON.stringify([name, address, range]);

function cancel(open: OpenCall): void {
  open.cancelled = true;
  const { request } = open;
  if (request && !request.withSession && request.calls.every(({ cancelled }) => cancelled)) request.controller.abort();
}

/** The browser's one queue. */
export function createCallQueue(host: QueueHost): CallQueue {
  let untaken = new Map<string, OpenCall>();
  let unsent: OpenCall[] = [];
  let wantedSession: Deferred<Outcome> | undefined;
  let isFlushDue = false;

  function sendRequest(calls: OpenCall[], session: Deferred<Outcome> | undefined): void {
    const request = { calls, controller: new AbortController(), withSession: !!session };
    const deliver = host.prepareDelivery();
    const answer = host.send(
      calls.map(({ call }) => call),
      request.withSession,
      request.controller.signal,
    );
    session?.resolve(answer.then((batch) => batch.session!));
    const deliveries = answer.then(deliver);
    deliveries.catch(() => {});
    calls.forEach((open, index) => {
      open.request = request;
      open.delivery.resolve(deliveries.then((list) => list[index]!));
    });
  }

  function flush(): void {
    const calls = unsent.filter(({ cancelled }) => !cancelled);
    const session = wantedSession;
    unsent = [];
    wantedSession = undefined;
    isFlushDue = false;
    if (!calls.length && !session) return;
    splitBatch(calls).forEach((batch, index) => sendRequest(batch, index ? undefined : session));
  }

  function scheduleFlush(): void {
    if (!isFlushDue) afterThisTask(flush);
    isFlushDue = true;
  }

  function enqueue(call: Call): OpenCall {
    const open = { call, delivery: defer<Delivery>() };
    unsent.push(open);
    scheduleFlush();
    return open;
  }

  function takeSession(): Promise<Outcome> {
    scheduleFlush();
    return (wantedSession ??= defer()).promise;
  }

  async function take(call: Call, signal: AbortSignal): Promise<CallOutcome> {
    const key = keyOfCall(call);
    const home = untaken;
    const open = home.get(key) ?? enqueue(call);
    home.delete(key);
    // A change of visitor aborts every fetch. The request that reported the change has the new visitor's answers.
    const giveUp = (): unknown => (open.request?.withSession ? home.set(key, open) : cancel(open));
    signal.addEventListener("abort", giveUp);
    const { outcome, isForPresentVisitor } = await open.delivery.promise.finally(() =>
      signal.removeEventListener("abort", giveUp),
    );
    signal.throwIfAborted();
    return isForPresentVisitor() ? outcome : take(call, signal);
  }

  return {
    take,
    takeSession,
    isSessionWanted: () => !!wantedSession,
    startAhead(call) {
      if (!untaken.has(keyOfCall(call))) untaken.set(keyOfCall(call), enqueue(call));
    },
    keep(call, delivery) {
      const open = { call, delivery: defer<Delivery>() };
      open.delivery.resolve(delivery);
      untaken.set(keyOfCall(call), open);
    },
    dropUntaken() {
      untaken.forEach(cancel);
      untaken = new Map();
    },
    handOverSession() {
      const session = wantedSession;
      if (!session || unsent.length) return;
      wantedSession = undefined;
      return (outcome) => session.resolve(outcome ?? takeSession());
    },
  };
}
