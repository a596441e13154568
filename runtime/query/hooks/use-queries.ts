import { useMemo } from "react";
import type { QueryMethods } from "../create-query.ts";
import { definitionOf, entryArgs } from "../cache/definition.ts";
import type { EntryView } from "../cache/model.ts";
import { keyOf } from "../values/key.ts";
import { load } from "../cache/load.ts";
import { useEntries } from "./use-entries.ts";
import { resultOf, type QueryResult } from "./use-query.ts";

// A result for each view, so that a row whose entry has not changed keeps its props. All pending entries share a view.
const results = /* @__PURE__ */ new WeakMap<EntryView, QueryResult<unknown>>();

/** Reads one entry for each argument list: `useQueries(people, ids.map((id) => [id]))`. The list may vary. */
export function useQueries<Args extends unknown[], Payload>(
  query: QueryMethods<Args, Payload>,
  given: readonly Readonly<NoInfer<Args>>[],
): QueryResult<Payload>[] {
  const definition = definitionOf(query);
  if (!given.every(Array.isArray)) {
    throw new TypeError(`useQueries takes a list of argument lists for "${definition.name}": ids.map((id) => [id]).`);
  }
  const list = given.map((args) => entryArgs(definition, args));
  const views = useEntries(list.map((args) => ({ query, args })));
  return useMemo(
    () =>
      views.map((view, index) => {
        const result = results.get(view) ?? resultOf(view, () => load(definition, list[index]!, true));
        if (view.status !== "PENDING") results.set(view, result);
        return result as QueryResult<Payload>;
      }),
    [views, definition, list.map((args) => keyOf(args)).join()],
  );
}
