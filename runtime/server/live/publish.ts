import { tagKey } from "./hub.ts";
import { hasBus, liveProcess } from "./live-process.ts";
import { endsWithin } from "./timers.ts";

const LONGEST_WAIT_MS = 1000;

/**
 * Refreshes the entries with any of these tags on everybody's live pages. Call it after the change has been stored,
 * inside a request or outside any. Only a script that is about to exit need await it: it resolves when the bus has
 * the tags, or after a second, and never rejects.
 */
export function publish(...tags: string[]): Promise<void> {
  if (!tags.every((tag) => typeof tag === "string")) {
    throw new TypeError('publish(...tags) takes strings, as in publish("ports", "port:1"). Spread a list with "...".');
  }
  return publishTags(tags);
}

/** The same for a list, which may be longer than a call can have arguments. */
export async function publishTags(tags: readonly string[]): Promise<void> {
  if (!tags.length) return;
  const { hub, outbox } = liveProcess();
  const keys = tags.map(tagKey);
  const [, time] = hub.change(keys);
  if (hasBus()) await endsWithin(LONGEST_WAIT_MS, outbox.send(keys, time));
}
