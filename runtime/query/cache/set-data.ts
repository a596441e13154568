import { entryKeyOf } from "../values/key.ts";
import { share } from "../values/share.ts";
import { currentFetch, ensureEntry, now, storeData } from "./entry.ts";
import { publishOrRefetch, supersedeFetches } from "./fetch.ts";
import type { Definition, Entry, Fetch } from "./model.ts";
import { scheduleRemoval } from "./remove.ts";
import { setTags, tagsOf } from "./tags.ts";

type Updater = (cached: unknown) => unknown;

const updatersOf = /* @__PURE__ */ new WeakMap<Fetch, Updater[]>();

function replay({ entry, direction }: Fetch, updaters: readonly Updater[], answer: unknown): unknown {
  const fetched = share(answer, entry.data);
  let payload = fetched;
  for (const updater of updaters) {
    try {
      payload = share(updater(payload), payload);
    } catch {
      // It does not fit the new data, say because its row is gone.
    }
  }
  // Nothing tells whether the answer held these changes already, so another fetch will follow.
  if (!direction) entry.replays = payload === fetched ? 0 : entry.replays + 1;
  return payload;
}

/** The answer of a running fetch may be from before the update, and would undo it. */
function replayOnAnswer(fetch: Fetch, updater: Updater): void {
  const updaters = (fetch.replayUpdaters && updatersOf.get(fetch)) ?? [];
  updaters.push(updater);
  updatersOf.set(fetch, updaters);
  fetch.replayUpdaters = (answer) => replay(fetch, updaters, answer);
}

function store(entry: Entry, payload: unknown, source: "set" | "updater"): void {
  const tags = tagsOf(entry.definition.settings.tags, payload, entry.args);
  storeData(entry, payload, source, now());
  if (tags) setTags(entry, tags);
}

function update(entry: Entry, updater: Updater): void {
  // An updater does not make up for a refresh that has failed.
  const failure = entry.updatedAt === undefined ? undefined : entry.failure;
  store(entry, updater(entry.data), "updater");
  entry.failure = failure;
  for (const fetch of entry.fetches) replayOnAnswer(fetch, updater);
  // An updater builds on the old payload, so the refresh is still due if it should be aborted.
  const fetch = currentFetch(entry);
  if (fetch && !fetch.direction) entry.isInvalidated = true;
}

function replace(entry: Entry, payload: unknown): void {
  store(entry, payload, "set");
  entry.isInvalidated = entry.predatesWrite = false;
  entry.replays = 0;
  // A page that is on its way is added to whatever the entry holds by then.
  const fetch = currentFetch(entry);
  if (fetch?.direction) replayOnAnswer(fetch, () => payload);
  else supersedeFetches(entry);
}

/** Stores a payload by hand, or what an updater makes of the cached one. No fetch that is running undoes it. */
export function setData(definition: Definition, args: readonly unknown[], value: unknown): void {
  const entry = ensureEntry(definition, entryKeyOf(args), args);
  // This comes first, so that an updater that throws leaves no empty entry behind for good.
  if (!entry.observers) entry.usedAt = now();
  scheduleRemoval(entry);
  if (typeof value === "function") update(entry, value as Updater);
  else replace(entry, value);
  publishOrRefetch(entry);
}
