import { cacheOf, entriesOf, findEntry, type Cache } from "../cache/cache.ts";
import { definitionOf } from "../cache/definition.ts";
import { liveFlight, nextTurn, publish, type Entry } from "../cache/entry.ts";
import { release, revive } from "../cache/flight.ts";
import { keyOf } from "../cache/key.ts";
import type { Given } from "../cache/options.ts";
import { clone, share } from "../cache/share.ts";

/** Changes a copy of a payload in place, or returns a replacement. It runs again whenever new data comes. */
export type Recipe<Args extends unknown[], Payload> = (draft: Payload, ...args: Args) => unknown;

/** Makes an optimistic edit: to the entry with the given arguments or, without them, to every entry of the query. */
export interface EditFunction {
  <Args extends unknown[], Payload>(
    query: { forceQuery(...args: Args): Promise<Payload> },
    args: Given<Args>,
    recipe: Recipe<Given<Args>, Given<Payload>>,
  ): void;
  <Args extends unknown[], Payload>(
    query: { forceQuery(...args: Args): Promise<Payload> },
    recipe: Recipe<Given<Args>, Given<Payload>>,
  ): void;
}

/** An edit whose mutation has not finished. */
export interface Edit {
  readonly cache: Cache;
  /** The entries that it reaches now. */
  entries(): Entry[];
  apply(payload: unknown, entry: Entry): unknown;
}

type AnyRecipe = Recipe<unknown[], unknown>;

function cook(recipe: AnyRecipe, payload: unknown, entry: Entry): unknown {
  const draft = clone(payload);
  const returned = recipe(draft, ...entry.args);
  const parts = new Map();
  const edited = share(draft, payload, false, parts);
  // `(draft) => (draft.owner = owner)` and `(draft) => draft.push(row)` return something too, but mean no replacement.
  const replaces =
    payload == null || (edited === payload && returned?.constructor === payload.constructor && !parts.has(returned));
  return returned !== undefined && replaces ? share(returned, payload) : edited;
}

/** Prepares an edit. A recipe that throws on today's data throws here, before the mutation is sent. */
export function createEdit(query: object, target: unknown[] | AnyRecipe, given?: AnyRecipe): Edit {
  const definition = definitionOf(query);
  const cache = cacheOf(definition.client);
  const recipe = given ?? (target as AnyRecipe);
  const key = given && keyOf(target as unknown[]);
  const entries = (): Entry[] => (key ? [findEntry(definition, key) ?? []].flat() : entriesOf(definition, cache));
  for (const entry of entries()) if (entry.view?.hasPayload) cook(recipe, entry.view.payload, entry);
  return {
    cache,
    entries,
    apply(payload, entry) {
      if (entry.definition !== definition || (key && key !== entry.key)) return payload;
      try {
        return cook(recipe, payload, entry);
      } catch {
        // It no longer fits, say because its row is gone: the confirmed data stands.
        return payload;
      }
    },
  };
}

/** Makes an edit part of an entry's confirmed data. A fetch that began before would undo it, so it starts over. */
export function confirm(edit: Edit, entry: Entry): void {
  if (entry.at !== undefined) entry.data = share(edit.apply(entry.data, entry), entry.view?.payload);
  if (liveFlight(entry)) {
    entry.invalid = true;
    entry.turn = nextTurn();
    release(entry);
  }
}

/** Optimistic edits that show until their write has an outcome. */
export interface PendingEdits {
  /** Keeps the edits or takes them back. `beforeShowing` runs before anyone is told, and may invalidate. */
  finish(succeeded: boolean, beforeShowing?: () => void): void;
}

/** Shows the edits that `describe` makes. If it or a recipe throws, none of them shows. */
export function startEdits(describe: (edit: EditFunction) => void): PendingEdits {
  const edits: Edit[] = [];
  describe(((...given: Parameters<typeof createEdit>): unknown => edits.push(createEdit(...given))) as EditFunction);
  for (const edit of edits) edit.cache.edits.add(edit.apply);
  for (const edit of edits) edit.entries().forEach(publish);
  return {
    finish(succeeded, beforeShowing) {
      // An edit that is gone was dropped by a reset.
      const touched = edits.flatMap((edit) => {
        const entries = edit.cache.edits.delete(edit.apply) ? edit.entries() : [];
        if (succeeded) for (const target of entries) confirm(edit, target);
        return entries;
      });
      try {
        beforeShowing?.();
      } finally {
        touched.forEach(revive);
      }
    },
  };
}
