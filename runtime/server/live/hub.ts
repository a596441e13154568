import { randomBytes } from "node:crypto";
import type { Moment } from "../../sync/live/format.ts";
import { hashOf } from "./digest.ts";

/** The most tags whose last change a process remembers. */
export const REMEMBERED_TAGS = 10_000;

const MAX_TAG_LENGTH = 200;

/** A change to a tag: its moment in this process, and then that in the process that made it, if that is another. */
export type Change = readonly [here: Moment, atOrigin?: Moment];

/** Told of each change to the tags that it listens to. */
export type TagListener = (change: Change) => void;

/** A tag as the hub and the bus know it. A long one is shortened, so that it fits any message. */
export function tagKey(tag: string): string {
  return tag.length > MAX_TAG_LENGTH ? hashOf(tag) : tag;
}

/** What one process knows of changes: its clock, who listens to which tag, and when each tag last changed. */
export class Hub {
  readonly process = randomBytes(6).toString("base64url");
  /** Signs this process's stamps, and never leaves it. */
  readonly secret = randomBytes(32);
  readonly #listeners = new Map<string, Set<TagListener>>();
  /** The oldest comes first. */
  readonly #lastChanges = new Map<string, Change>();
  #time = 0;
  /** Changes before this time may be unknown. */
  #knownSince = 0;

  /** Reads the clock, in microseconds. No two readings are the same, and none goes back. */
  now(): Moment {
    this.#time = Math.max(this.#time + 1, Date.now() * 1000);
    return [this.process, this.#time];
  }

  /** Records a change to these keys of tags, tells their listeners, and gives its moment. */
  change(keys: readonly string[], atOrigin?: Moment): Moment {
    const change: Change = atOrigin ? [this.now(), atOrigin] : [this.now()];
    for (const key of keys) {
      this.#lastChanges.delete(key);
      this.#lastChanges.set(key, change);
      this.#listeners.get(key)?.forEach((listener) => listener(change));
    }
    if (this.#lastChanges.size > REMEMBERED_TAGS) this.#forgetOldest();
    return change[0];
  }

  // Half go at once, since finding the first key of a map gets slower with each that has been deleted before it.
  #forgetOldest(): void {
    for (const [key, [[, time]]] of this.#lastChanges) {
      if (this.#lastChanges.size <= REMEMBERED_TAGS / 2) return;
      this.#lastChanges.delete(key);
      this.#knownSince = Math.max(this.#knownSince, time);
    }
  }

  /** Notes that changes until now may have been missed. */
  markGap(): void {
    this.#knownSince = this.now()[1];
  }

  /** Whether this process knows of every change since a moment. */
  knowsAllSince([process, time]: Moment): boolean {
    return process === this.process && time > this.#knownSince;
  }

  /** The last change to each of these keys, if it came after a moment of this process. */
  changesSince([, time]: Moment, keys: readonly string[]): Change[] {
    return keys
      .map((key) => this.#lastChanges.get(key))
      .filter((change): change is Change => !!change && change[0][1] > time);
  }

  /** Starts to tell a listener of changes to these keys. Returns a function that stops it. */
  listen(keys: readonly string[], listener: TagListener): () => void {
    for (const key of keys) this.#listeners.set(key, (this.#listeners.get(key) ?? new Set()).add(listener));
    return () => {
      for (const key of keys) {
        const listeners = this.#listeners.get(key);
        if (listeners?.delete(listener) && !listeners.size) this.#listeners.delete(key);
      }
    };
  }
}
