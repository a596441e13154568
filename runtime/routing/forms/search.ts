// The field reader is several times the size of this file, so it is a chunk of its own, which no page waits for.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { DataRouter } from "react-router";
import { app, urlOf } from "../app.ts";
import { runSchema } from "./fields/run-schema.ts";

/** Search values by key. */
export type Search = Record<string, unknown>;

type Reader = typeof import("./fields/read-search-fields.ts");

let reader: Reader | undefined;

async function loadReader(): Promise<Reader> {
  return (reader ??= await import("./fields/read-search-fields.ts"));
}

// After a deploy the chunk may be gone. React Router, too, then loads a document in place of a route's code.
function loadDestinationInstead(error: unknown): Promise<never> {
  const destination = app.router?.state.navigation.location;
  if (!destination) throw error;
  location.assign(urlOf(destination));
  return new Promise(() => {});
}

/** Validates an address's search. Keys that the schema does not declare are dropped; a bad value throws a 400. */
export async function readSearch(schema: StandardSchemaV1, params: URLSearchParams): Promise<Search> {
  if (!reader && !params.size) {
    // A schema that takes an empty search as it is needs nothing filled in, such as `false` for a required boolean.
    const result = await runSchema(schema, {});
    if (!result.issues) return result.value as Search;
  }
  const { readSearchFields } = reader ?? (await loadReader().catch(loadDestinationInstead));
  return readSearchFields(schema, params);
}

/**
 * Loads the reader before a click needs it: beside a route's code when the destination has a search, and in the
 * background once a page with `search` is open, since a change of its search loads no other code.
 */
export function preloadSearchReader(router: DataRouter): () => void {
  function preloadIfNear(): void {
    const { initialized, location, navigation, loaderData } = router.state;
    const destination = initialized ? navigation.location : location;
    const isOnSearchPage = Object.values(loaderData).some((data) => data?.$args && data.search);
    // A failure matters only once `readSearch` needs the reader.
    if (destination?.search || isOnSearchPage) loadReader().catch(() => {});
  }
  preloadIfNear();
  return router.subscribe(preloadIfNear);
}
