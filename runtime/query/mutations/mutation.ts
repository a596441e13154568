import { currentFetch, ensureEntry, NONE } from "../cache/entry.ts";
import { handled, startFetch, supersedeFetches } from "../cache/fetch.ts";
import { invalidateTags } from "../cache/invalidate.ts";
import { joinFetch } from "../cache/load.ts";
import type { Cache, Definition, Entry, Fetch } from "../cache/model.ts";
import { tagsOf } from "../cache/tags.ts";
import { clone } from "../values/copy.ts";
import { boundedKeyOf } from "../values/key.ts";
import { startEdits, type PendingEdits } from "./optimistic.ts";

/** A call that has no outcome yet. */
interface RunningCall {
  readonly fetch: Fetch;
  /** Missing if its arguments equal no others. */
  readonly key: string | undefined;
  /** Gives the answer once the call's edits and invalidations are dealt with. */
  readonly result: Promise<unknown>;
}

/** Larger binary arguments are not worth reading only to notice a double click. */
const MAX_KEY_BYTES = 1024;

/** Only the latest call of all may be joined. Any call in between may have undone an earlier one. */
const latestCalls = /* @__PURE__ */ new WeakMap<Cache, RunningCall>();

/** The one entry of a mutation, which shows its latest call. */
export function mutationEntry(definition: Definition): Entry {
  return ensureEntry(definition, "", NONE);
}

function keyForJoining({ settings }: Definition, args: readonly unknown[]): string | undefined {
  try {
    return settings.avoidRepeatInProgress ? boundedKeyOf(args, MAX_KEY_BYTES) : undefined;
  } catch {
    // A File or a FormData is a fine argument. Such a call just equals no other.
    return undefined;
  }
}

async function finishCall(fetch: Fetch, edits: PendingEdits, args: readonly unknown[]): Promise<unknown> {
  const { cache, definition } = fetch.entry;
  let payload: unknown;
  try {
    payload = await joinFetch(fetch);
  } catch (error) {
    edits.finish(false);
    throw error;
  } finally {
    if (latestCalls.get(cache)?.fetch === fetch) latestCalls.delete(cache);
  }
  edits.finish(true, () => invalidateTags(cache, tagsOf(definition.settings.invalidates, payload, args) ?? NONE));
  return payload;
}

/** Runs a mutation, with its arguments as they are now. */
export function mutate(definition: Definition, givenArgs: readonly unknown[]): Promise<unknown> {
  const entry = mutationEntry(definition);
  const key = keyForJoining(definition, givenArgs);
  const latest = latestCalls.get(entry.cache);
  if (key && latest?.key === key && latest.fetch === currentFetch(entry)) return latest.result;

  // Recipes run again later, so they must not see what the function does to its own copy.
  const args = clone(givenArgs);
  let edits: PendingEdits;
  try {
    edits = startEdits((edit) => definition.settings.optimistic?.(edit, ...args));
  } catch (error) {
    return Promise.reject(error);
  }

  entry.data = entry.updatedAt = entry.failure = undefined;
  supersedeFetches(entry);
  const fetch = startFetch(entry, clone(args));
  const result = handled(finishCall(fetch, edits, args));
  latestCalls.set(entry.cache, { fetch, key, result });
  return result;
}
