import { backoffDelay } from "../../sync/live/backoff.ts";
import { type BusMessage, tagsThatFit } from "./bus-message.ts";
import type { Bus } from "./bus.ts";
import { endsWithin, pause } from "./timers.ts";

/** The most tags that wait for a bus that is down. Beyond that, the other processes are told to check everything. */
export const MAX_UNSENT_TAGS = 10_000;

const SEND_TIMEOUT_MS = 10_000;

/** Sends one process's changes, in order and one message at a time, and keeps them while the bus is down. */
export class BusOutbox {
  readonly #process: string;
  readonly #bus: () => Bus;
  /** The time of each tag's latest change. */
  readonly #unsent = new Map<string, number>();
  #hasDropped = false;
  #sentCount = 0;
  #failures = 0;
  #sending: Promise<void> | undefined;

  constructor(process: string, bus: () => Bus) {
    this.#process = process;
    this.#bus = bus;
  }

  /** Resolves when the bus has taken these tags or has failed to. It never rejects. */
  send(tags: readonly string[], time: number): Promise<void> {
    for (const tag of tags) this.#unsent.set(tag, time);
    if (this.#unsent.size > MAX_UNSENT_TAGS) {
      this.#unsent.clear();
      this.#hasDropped = true;
    }
    return (this.#sending ??= this.#sendAll());
  }

  async #sendAll(): Promise<void> {
    // What is published in one go leaves in one message.
    await Promise.resolve();
    try {
      while (this.#unsent.size || this.#hasDropped) await this.#sendOne();
      this.#failures = 0;
      this.#sending = undefined;
    } catch (error) {
      if (!this.#failures)
        console.error("The bus did not take a change. It is sent again when the bus is back.", error);
      void pause(backoffDelay(this.#failures++)).then(() => (this.#sending = this.#sendAll()));
    }
  }

  async #sendOne(): Promise<void> {
    const tags = tagsThatFit(this.#unsent.keys());
    const time = Math.max(0, ...tags.map((tag) => this.#unsent.get(tag)!));
    const dropped = this.#hasDropped || undefined;
    const message: BusMessage = { from: this.#process, number: this.#sentCount + 1, time, tags, dropped };
    for (const tag of tags) this.#unsent.delete(tag);
    this.#hasDropped = false;
    try {
      const isTaken = await endsWithin(SEND_TIMEOUT_MS, this.#bus().publish(JSON.stringify(message)));
      if (!isTaken) throw new Error(`The bus has not answered for ${SEND_TIMEOUT_MS / 1000} seconds.`);
      this.#sentCount++;
    } catch (error) {
      for (const tag of tags) if (!this.#unsent.has(tag)) this.#unsent.set(tag, time);
      this.#hasDropped ||= !!dropped;
      throw error;
    }
  }
}
