import { HEARTBEAT_MS } from "../../sync/live/format.ts";
import { type CheckedWatch, EventStream, type StreamOwner } from "./event-stream.ts";
import type { Hub } from "./hub.ts";
import { onShutdown } from "./shutdown.ts";
import { inBackground } from "./timers.ts";

/** The most streams that one process holds. */
export const MAX_STREAMS = 10_000;

// The first change leaves at once, and those that follow it within this time leave together.
const FLUSH_INTERVAL_MS = 50;
// Bun's server closes a connection that has been silent for ten seconds.
const BUN_HEARTBEAT_MS = 5000;
// A process that is still there this long after it was told to end has decided to stay.
const SHUTDOWN_MS = 30_000;

/** The streams of one process. They share their timers, which run only while there are any. */
export class OpenStreams implements StreamOwner {
  readonly #hub: Hub;
  readonly #all = new Set<EventStream>();
  #unflushed = new Set<EventStream>();
  #flushedAt = -Infinity;
  #refusesUntil = 0;
  #stopUpkeep: (() => void) | undefined;

  constructor(hub: Hub) {
    this.#hub = hub;
  }

  /** Whether another stream may open. */
  hasRoom(): boolean {
    return this.#all.size < MAX_STREAMS && Date.now() >= this.#refusesUntil;
  }

  /** Opens a stream, whose first event says what its watches have missed. */
  open(watches: readonly CheckedWatch[]): EventStream {
    const stream = new EventStream(this.#hub, watches, this);
    this.#all.add(stream);
    this.#stopUpkeep ??= this.#startUpkeep();
    return stream;
  }

  /** Ends every stream. Each browser then opens another, and so catches up. */
  endAll(): void {
    for (const stream of this.#all) stream.end();
  }

  scheduleFlush(stream: EventStream): void {
    if (!this.#unflushed.size) {
      setTimeout(() => this.#flush(), Math.max(0, this.#flushedAt + FLUSH_INTERVAL_MS - performance.now()));
    }
    this.#unflushed.add(stream);
  }

  remove(stream: EventStream): void {
    this.#all.delete(stream);
    if (this.#all.size) return;
    this.#stopUpkeep?.();
    this.#stopUpkeep = undefined;
  }

  #flush(): void {
    const streams = this.#unflushed;
    this.#unflushed = new Set();
    this.#flushedAt = performance.now();
    for (const stream of streams) stream.flush();
  }

  #startUpkeep(): () => void {
    const beat = (): void => this.#all.forEach((stream) => stream.beat());
    const heartbeat = inBackground(setInterval(beat, "Bun" in globalThis ? BUN_HEARTBEAT_MS : HEARTBEAT_MS));
    const stopWaiting = onShutdown(() => {
      this.#refusesUntil = Date.now() + SHUTDOWN_MS;
      this.endAll();
    });
    return () => {
      clearInterval(heartbeat);
      stopWaiting();
    };
  }
}
