import { cacheOf, entriesOf } from "../cache/cache.ts";
import { definitionOf, entryArgs } from "../cache/definition.ts";
import { nextOrder, publish, updateView } from "../cache/entry.ts";
import { publishOrRefetch } from "../cache/fetch.ts";
import type { Cache, Definition, Entry, Overlay } from "../cache/model.ts";
import type { EditFunction } from "../cache/options.ts";
import { entryKeyOf, type EntryKey } from "../values/key.ts";
import { noteNewData, noteSuccess, resolveStack, runEdit, type Edit, type EditStack } from "./edit-stack.ts";
import type { Change } from "./overwritten.ts";

/** An edit, with the entries that it is for. */
interface TargetedEdit extends Edit {
  readonly cache: Cache;
  readonly definition: Definition;
  /** Missing if it is for every entry of the query. */
  readonly key: EntryKey | undefined;
}

/** The edits of one cache. */
interface EditOverlay extends Overlay {
  /** The edits whose writes have no outcome yet, oldest first. */
  readonly pending: Set<TargetedEdit>;
  stackOf(entry: Entry): EditStack;
}

function reaches({ definition, key }: TargetedEdit, entry: Entry): boolean {
  return entry.definition === definition && (key === undefined || key === entry.key);
}

function entriesReached({ cache, definition, key }: TargetedEdit): Entry[] {
  if (key === undefined) return entriesOf(definition, cache);
  const entry = cache.tables.get(definition)?.get(key);
  return entry ? [entry] : [];
}

function addLayer(stack: EditStack, edit: Edit, first?: Change): void {
  stack.layers.push({ edit, first, latest: first, data: first ? "unchanged" : "replaced", hasSucceeded: false });
}

function createOverlay(): EditOverlay {
  const pending = new Set<TargetedEdit>();
  const stacks = new WeakMap<Entry, EditStack>();
  const stackOf = (entry: Entry): EditStack => {
    let stack = stacks.get(entry);
    if (!stack) {
      stack = { entry, layers: [], latestSuccess: 0 };
      stacks.set(entry, stack);
      // The entry has come after these edits were made.
      for (const edit of pending) if (reaches(edit, entry)) addLayer(stack, edit);
    }
    return stack;
  };
  return {
    pending,
    stackOf,
    payloadOf: (entry) => resolveStack(stackOf(entry)),
    onStore(entry, source, before) {
      const stack = stackOf(entry);
      if (stack.layers.length) noteNewData(stack, source, entry.data !== before);
    },
  };
}

/** The edits that `describe` makes. */
function collectEdits(describe: (edit: EditFunction) => void): TargetedEdit[] {
  const edits: TargetedEdit[] = [];
  const edit = (query: object, argsOrRecipe: unknown[] | Edit["recipe"], recipe?: Edit["recipe"]): void => {
    const definition = definitionOf(query);
    edits.push({
      order: nextOrder(),
      cache: cacheOf(definition.client),
      definition,
      key: recipe && entryKeyOf(entryArgs(definition, argsOrRecipe as unknown[])),
      recipe: recipe ?? (argsOrRecipe as Edit["recipe"]),
    });
  };
  describe(edit as EditFunction);
  return edits;
}

/** Lays an edit over the entries that it reaches, and tells nobody. A recipe that does not fit throws. */
function layOver(edit: TargetedEdit): void {
  const overlay = (edit.cache.overlay ??= createOverlay()) as EditOverlay;
  const stacks = entriesReached(edit).map(overlay.stackOf);
  overlay.pending.add(edit);
  for (const stack of stacks) {
    const { entry } = stack;
    const first = entry.updatedAt === undefined ? undefined : runEdit(edit, entry, resolveStack(stack));
    addLayer(stack, edit, first);
  }
}

/** Ends the edits of one write, and gives the entries that they reached, with their views up to date. */
function endEdits(edits: readonly TargetedEdit[], succeeded: boolean): Entry[] {
  const stacks = new Set<EditStack>();
  for (const edit of edits) {
    const overlay = edit.cache.overlay as EditOverlay | undefined;
    // An edit that is not pending was dropped by a reset.
    if (!overlay?.pending.has(edit)) continue;
    for (const entry of entriesReached(edit)) stacks.add(overlay.stackOf(entry));
    overlay.pending.delete(edit);
  }
  for (const stack of stacks) {
    if (succeeded) noteSuccess(stack, edits);
    else stack.layers = stack.layers.filter((layer) => !(edits as readonly Edit[]).includes(layer.edit));
    updateView(stack.entry);
  }
  for (const { cache } of edits) {
    if (!(cache.overlay as EditOverlay | undefined)?.pending.size) cache.overlay = undefined;
  }
  return [...stacks].map(({ entry }) => entry);
}

/** Optimistic edits that show until their write has an outcome. */
export interface PendingEdits {
  /** Keeps the edits or takes them back. `beforeShowing` runs before anyone is told, and may invalidate. */
  finish(succeeded: boolean, beforeShowing?: () => void): void;
}

/** Shows the edits that `describe` makes. If it or a recipe throws, none of them shows. */
export function startEdits(describe: (edit: EditFunction) => void): PendingEdits {
  const edits = collectEdits(describe);
  try {
    edits.forEach(layOver);
  } catch (error) {
    endEdits(edits, false);
    throw error;
  }
  new Set(edits.flatMap(entriesReached)).forEach(publish);
  return {
    finish(succeeded, beforeShowing) {
      const entries = endEdits(edits, succeeded);
      try {
        beforeShowing?.();
      } finally {
        entries.forEach(publishOrRefetch);
      }
    },
  };
}
