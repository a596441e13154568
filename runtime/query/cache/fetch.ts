import { clone } from "../values/copy.ts";
import { share } from "../values/share.ts";
import { runAs } from "./context.ts";
import { currentFetch, nextOrder, NONE, notify, now, publish, storeData, updateView } from "./entry.ts";
import type { Direction, Entry, Fetch } from "./model.ts";
import { scheduleRemoval } from "./remove.ts";
import { delayBeforeRetry } from "./retry.ts";
import { setTags, tagsOf, tagsWithoutPayload } from "./tags.ts";
import { MAX_DELAY } from "./timer.ts";

/** Marks a promise whose failure is shown elsewhere, so that it is no unhandled rejection. */
export function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}

function createFetch(entry: Entry, direction: Direction | undefined): Fetch {
  let resolve!: Fetch["resolve"];
  let reject!: Fetch["reject"];
  const promise = new Promise((onAnswer, onFailure) => {
    resolve = onAnswer;
    reject = onFailure;
  });
  return {
    entry,
    scope: entry.cache.scope,
    order: nextOrder(),
    direction,
    promise,
    resolve,
    reject,
    waiters: 0,
    failureCount: 0,
    isAbortable: false,
    controller: undefined,
  };
}

/** Calls the query function at once, whatever is cached or in flight. */
export function startFetch(entry: Entry, args: readonly unknown[] = clone(entry.args), direction?: Direction): Fetch {
  const fetch = createFetch(entry, direction);
  const { tags } = entry.definition.settings;
  entry.fetches = entry.fetches.length ? [...entry.fetches, fetch] : [fetch];
  entry.cache.fetches.add(fetch);
  if (Array.isArray(tags)) setTags(entry, tags);
  attempt(fetch, args);
  publish(entry);
  if (entry.fetches.length > 1) abortUnwanted(entry);
  return fetch;
}

/** False after an abort or a reset. */
function isRunning(fetch: Fetch): boolean {
  return fetch.entry.cache.fetches.has(fetch);
}

/** Whether the entry will store the fetch's outcome. */
function isNewest(fetch: Fetch): boolean {
  return fetch.order > fetch.entry.order && isRunning(fetch);
}

function isWanted(fetch: Fetch): boolean {
  return fetch.waiters > 0 || (!!fetch.entry.observers && fetch === currentFetch(fetch.entry));
}

// As from a loader, a redirect may be returned as well as thrown. It is never data to keep.
function isRedirect(answer: unknown): boolean {
  if (typeof Response === "undefined" || !(answer instanceof Response)) return false;
  return answer.status >= 300 && answer.status < 400 && answer.headers.has("Location");
}

function attempt(fetch: Fetch, args: readonly unknown[]): void {
  let answer: unknown;
  try {
    answer = runAs(fetch, fetch.entry.definition.fn, args);
  } catch (error) {
    answer = Promise.reject(error);
  }
  Promise.resolve(answer).then(
    (payload) => (isRedirect(payload) ? fail(fetch, payload) : succeed(fetch, payload)),
    (error: unknown) => retryOrFail(fetch, error, args),
  );
}

function retryOrFail(fetch: Fetch, error: unknown, args: readonly unknown[]): void {
  fetch.failureCount++;
  let delay: number | undefined;
  try {
    if (isRunning(fetch) && isWanted(fetch)) delay = delayBeforeRetry(fetch, error);
  } catch (optionError) {
    return fail(fetch, optionError);
  }
  if (delay === undefined) return fail(fetch, error);

  const { definition, args: keptArgs } = fetch.entry;
  const retry = (): void => {
    // After a reset, a mutation would be sent in the next visitor's name.
    if (!isRunning(fetch)) fail(fetch, error);
    // A query's first attempt had the caller's own arguments, which may have changed since.
    else attempt(fetch, definition.kind === "mutation" ? args : clone(keptArgs));
  };
  fetch.retryTimer = setTimeout(retry, Math.min(delay, MAX_DELAY));
}

function storeAnswer({ entry, direction, replayUpdaters }: Fetch, answer: unknown, time: number): void {
  const payload = replayUpdaters ? replayUpdaters(answer) : answer;
  const tags = tagsOf(entry.definition.settings.tags, payload, entry.args);
  if (direction) storeData(entry, payload, "page", entry.updatedAt ?? time);
  else storeData(entry, payload, "answer", time);
  if (!direction && !replayUpdaters) entry.replays = 0;
  if (tags) setTags(entry, tags);
}

function succeed(fetch: Fetch, answer: unknown): void {
  const { entry } = fetch;
  const isStored = isNewest(fetch);
  const time = now();
  try {
    if (isStored) storeAnswer(fetch, answer, time);
    finishFetch(fetch, time);
    fetch.resolve(isStored && entry.view?.hasPayload ? entry.view.payload : share(answer));
  } catch (error) {
    fail(fetch, error);
  }
}

function fail(fetch: Fetch, error: unknown): void {
  const { entry, direction } = fetch;
  if (isNewest(fetch)) {
    entry.failure = { error, direction };
    if (!direction) entry.replays = 0;
    if (entry.updatedAt === undefined) setTags(entry, tagsWithoutPayload(entry.definition, entry.args));
  }
  handled(fetch.promise);
  fetch.reject(error);
  finishFetch(fetch, now());
}

function finishFetch(fetch: Fetch, time: number): void {
  const { entry, direction, missedTags } = fetch;
  if (isNewest(fetch)) {
    const isOutdatedOnArrival =
      !!fetch.isInvalidated || (!!missedTags && entry.tags.some((tag) => missedTags.has(tag)));
    entry.order = fetch.order;
    // One more page is no refresh of the others.
    entry.isInvalidated = isOutdatedOnArrival || (!!direction && entry.isInvalidated);
    if (!entry.failure && !direction) entry.predatesWrite = isOutdatedOnArrival;
  }
  removeFetch(fetch, time);
}

function removeFetch(fetch: Fetch, time: number): void {
  const { entry } = fetch;
  if (!entry.cache.fetches.delete(fetch)) return;
  entry.fetches = entry.fetches.length > 1 ? entry.fetches.filter((other) => other !== fetch) : NONE;
  if (entry.fetches.length) abortUnwanted(entry);
  entry.usedAt = time;
  scheduleRemoval(entry);
  publishOrRefetch(entry);
}

/** Shows the entry as it now is and, if it is in use and invalidated, fetches it again. */
export function publishOrRefetch(entry: Entry): void {
  updateView(entry);
  if (entry.isInvalidated && entry.observers && !currentFetch(entry)) startFetch(entry);
  else notify(entry);
}

/** Ends a fetch: its signal aborts, and its callers get an AbortError. */
export function abortFetch(fetch: Fetch): void {
  clearTimeout(fetch.retryTimer);
  fetch.controller ??= new AbortController();
  fetch.controller.abort();
  handled(fetch.promise);
  fetch.reject(fetch.controller.signal.reason);
}

/**
 * Aborts the entry's fetches that nobody wants any more. It looks a microtask later, since one hook often leaves just
 * before the next comes. A function that never took its context cannot be stopped, so its answer is still cached.
 */
export function abortUnwanted(entry: Entry): void {
  if (!entry.fetches.length) return;
  queueMicrotask(() => {
    for (const fetch of entry.fetches) {
      if (isWanted(fetch) || !(fetch.isAbortable || fetch.retryTimer)) continue;
      removeFetch(fetch, now());
      abortFetch(fetch);
    }
  });
}

/** Keeps the fetches that are running from storing their outcome, since the entry holds something newer. */
export function supersedeFetches(entry: Entry): void {
  entry.order = nextOrder();
  abortUnwanted(entry);
}
