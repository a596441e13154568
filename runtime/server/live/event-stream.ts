import type { Moment, StreamEvent } from "../../sync/live/format.ts";
import type { Change, Hub } from "./hub.ts";

/**
 * A stream ends when it has sent so much. That bounds what a reader who has stopped can leave in a server that knows
 * no backpressure. A browser just opens the next.
 */
export const MAX_STREAM_BYTES = 64_000;

// A stream ends after this long, or up to twice that, so that the guards decide anew.
const LIFETIME_MS = 300_000;

const encoder = new TextEncoder();
const HEARTBEAT = encoder.encode(":\n\n");

/** What the server has found out about one watch. */
export interface CheckedWatch {
  /** The keys of the tags to listen to. */
  keys: readonly string[];
  /** The browser's answer was right at this moment. Without one, it is outdated already. */
  rightAt?: Moment;
  /** These are not the tags that the browser named. */
  isMismatched: boolean;
}

/** What a stream needs of the set of streams that it is in. */
export interface StreamOwner {
  /** Calls the stream's `flush` soon. */
  scheduleFlush: (stream: EventStream) => void;
  remove: (stream: EventStream) => void;
}

// The origin's clock speaks for two changes only if it made both.
function joinChanges(first: Change | undefined, second: Change): Change {
  if (!first) return second;
  const [earlier, later] = first[0][1] < second[0][1] ? [first, second] : [second, first];
  const isSameOrigin = earlier[1] && later[1] && earlier[1][0] === later[1][0] && earlier[1][1] <= later[1][1];
  return isSameOrigin ? later : [later[0]];
}

/** One browser's server-sent events. It holds one change for each watch at most, however slowly it is read. */
export class EventStream {
  readonly body: ReadableStream<Uint8Array>;
  readonly #owner: StreamOwner;
  readonly #endsAt = Date.now() + LIFETIME_MS * (1 + Math.random());
  readonly #unsent = new Map<number, Change>();
  readonly #stops: (() => void)[];
  #controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  #sentBytes = 0;

  constructor(hub: Hub, watches: readonly CheckedWatch[], owner: StreamOwner) {
    this.#owner = owner;
    this.body = new ReadableStream({
      start: (controller) => void (this.#controller = controller),
      pull: () => void (this.#unsent.size && owner.scheduleFlush(this)),
      cancel: () => this.#stopListening(),
    });
    this.#stops = watches.map(({ keys, rightAt }, index) => {
      const missed: Change[] = rightAt && hub.knowsAllSince(rightAt) ? hub.changesSince(rightAt, keys) : [[hub.now()]];
      for (const change of missed) this.#note(index, change);
      return hub.listen(keys, (change) => {
        this.#note(index, change);
        owner.scheduleFlush(this);
      });
    });
    const mismatched = watches.flatMap(({ isMismatched }, index) => (isMismatched ? index : []));
    this.#sendEvent(mismatched.length ? { mismatched } : {});
  }

  /** Sends the changes that have gathered, unless the reader has yet to take the last event. */
  flush(): void {
    if (this.#unsent.size && this.#isRead()) this.#sendEvent({});
    if (this.#sentBytes > MAX_STREAM_BYTES) this.end();
  }

  /** Keeps proxies from taking the connection for dead, and ends a stream that has had its time. */
  beat(): void {
    if (Date.now() > this.#endsAt) this.end();
    else if (this.#isRead()) this.#controller!.enqueue(HEARTBEAT);
  }

  /** Ends the response. */
  end(): void {
    this.#controller?.close();
    this.#stopListening();
  }

  #isRead(): boolean {
    return (this.#controller?.desiredSize ?? 0) > 0;
  }

  #note(index: number, change: Change): void {
    this.#unsent.set(index, joinChanges(this.#unsent.get(index), change));
  }

  #sendEvent(event: StreamEvent): void {
    if (this.#unsent.size)
      event.outdated = [...this.#unsent].map(([index, change]) => [index, ...(change as readonly Moment[])]);
    this.#unsent.clear();
    const bytes = encoder.encode(`data: ${JSON.stringify(event)}\n\n`);
    this.#sentBytes += bytes.length;
    this.#controller!.enqueue(bytes);
  }

  #stopListening(): void {
    this.#controller = undefined;
    for (const stop of this.#stops.splice(0)) stop();
    this.#owner.remove(this);
  }
}
