import { currentFetch } from "../cache/entry.ts";
import { supersedeFetches } from "../cache/fetch.ts";
import type { DataSource, Entry } from "../cache/model.ts";
import type { Recipe } from "../cache/options.ts";
import { share } from "../values/share.ts";
import { applyRecipe } from "./draft.ts";
import { overwriteTheSame, type Change } from "./overwritten.ts";

/** One call of `edit`. */
export interface Edit {
  /** Its place among all edits. */
  readonly order: number;
  readonly recipe: Recipe<unknown[], unknown>;
}

/**
 * What has become of an entry's data since an edit was made:
 * - `unchanged`: nothing.
 * - `updated`: an updater or a new page has changed a part.
 * - `replaced`: all of it is new, and may be from before or after the write.
 * - `confirmed`: it is what the server said after the write.
 */
type DataState = "unchanged" | "updated" | "replaced" | "confirmed";

/** One edit on one entry. */
export interface Layer {
  readonly edit: Edit;
  /** The recipe's run when the edit was made. Missing if the entry had no payload then. */
  readonly first: Change | undefined;
  /** Its latest run, which holds for as long as the payload below it stays the same. */
  latest: Change | undefined;
  data: DataState;
  hasSucceeded: boolean;
}

/** The edits that lie over one entry's data, in the order of their calls. */
export interface EditStack {
  readonly entry: Entry;
  layers: Layer[];
  /** The `order` of the latest edit that has succeeded. */
  latestSuccess: number;
  /** A `set` of the running task. A mutation that succeeds now has made it, to store its answer. */
  recentSet?: { readonly source: DataSource; readonly changedData: boolean };
}

/** Runs an edit's recipe on a payload of an entry. */
export function runEdit({ recipe }: Edit, { args }: Entry, input: unknown): Change {
  return { input, output: applyRecipe(input, (draft) => recipe(draft, ...args)) };
}

function rerun(layer: Layer, entry: Entry, input: unknown): Change {
  if (layer.latest && Object.is(layer.latest.input, input)) return layer.latest;
  try {
    layer.latest = runEdit(layer.edit, entry, input);
  } catch {
    // The recipe no longer fits, say because its row is gone.
    layer.latest = { input, output: input };
  }
  return layer.latest;
}

/** Whether the server has spoken, since the edit was made, of the very values that it changes. */
function isOverruled({ first, latest, data }: Layer): boolean {
  return data !== "unchanged" && !(first && latest && overwriteTheSame(first, latest));
}

/** Marks the entry for another fetch. A refresh that is running began after the write, and will do. */
function requestRefetch(entry: Entry): void {
  entry.isInvalidated = true;
}

/**
 * The entry's data with its edits over it. On the way it takes off the edits that have succeeded and wait for no earlier
 * one: each becomes part of the data, unless the server has said otherwise meanwhile.
 */
export function resolveStack(stack: EditStack): unknown {
  const { entry } = stack;
  if (!stack.layers.length) return entry.data;
  const remaining: Layer[] = [];
  let payload = entry.data;
  let holdsGuess = false;

  for (const layer of stack.layers) {
    const { input, output } = rerun(layer, entry, payload);
    if (holdsGuess && layer.data === "confirmed") layer.data = "replaced";
    if (layer.hasSucceeded && input !== output && isOverruled(layer)) {
      // It may have been somebody else's change, and then the write is still missing.
      if (layer.data !== "confirmed") entry.isInvalidated = entry.predatesWrite = true;
    } else if (!layer.hasSucceeded || remaining.length) {
      remaining.push(layer);
      payload = output;
    } else if (input !== output && layer.data !== "confirmed") {
      entry.data = payload = output;
      holdsGuess = true;
      if (layer.data === "replaced") requestRefetch(entry);
    }
  }
  stack.layers = remaining;
  return keepShownParts(stack, payload);
}

/** A recipe that runs again makes its rows anew, and those that are equal to the shown ones must not render again. */
function keepShownParts({ entry, layers }: EditStack, payload: unknown): unknown {
  const shown = entry.view?.payload;
  const top = layers.at(-1);
  if (top && top.latest!.input === shown) return payload;
  const output = share(payload, shown);
  if (top) top.latest = { input: top.latest!.input, output };
  else entry.data = output;
  return output;
}

/** Notes that the entry has new data. */
export function noteNewData(stack: EditStack, source: DataSource, changedData: boolean): void {
  const isWhole = source === "answer" || source === "set";
  for (const layer of stack.layers) {
    if (isWhole) layer.data = layer.hasSucceeded ? "confirmed" : "replaced";
    else if (layer.data === "unchanged") layer.data = "updated";
  }
  if (source !== "set" && source !== "updater") return;
  if (!stack.recentSet) setTimeout(() => (stack.recentSet = undefined));
  stack.recentSet = { source, changedData };
}

/** Takes the `set` that has just been made as the server's answer to this layer's write. */
function claimRecentSet(stack: EditStack, layer: Layer): void {
  const { recentSet, entry } = stack;
  if (!recentSet) return;
  if (recentSet.source === "set" || isOverruled(layer)) layer.data = "confirmed";
  else if (!recentSet.changedData) layer.data = "replaced";
  // This answer has been stored over that of a later call.
  if (layer.edit.order < stack.latestSuccess) requestRefetch(entry);
}

/** Notes that the write behind these edits has succeeded. */
export function noteSuccess(stack: EditStack, edits: readonly Edit[]): void {
  const { entry } = stack;
  for (const layer of stack.layers) {
    if (!edits.includes(layer.edit)) continue;
    layer.hasSucceeded = true;
    claimRecentSet(stack, layer);
    stack.latestSuccess = Math.max(stack.latestSuccess, layer.edit.order);
  }
  stack.recentSet = undefined;

  // A fetch that began before the write had succeeded may lack it. A refresh would even undo it, and so starts over.
  const fetch = currentFetch(entry);
  if (fetch) requestRefetch(entry);
  if (fetch && !fetch.direction) supersedeFetches(entry);
}
