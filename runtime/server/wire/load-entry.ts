import { currentScope } from "../../pub/scope.ts";
import {
  type AnyQuery,
  dehydrate,
  loadEntry,
  loadPages,
  type PageRange,
  pagingOf,
  plainOptions,
  setEntry,
} from "../../query/router-port.ts";
import { ruleAdmits, type ServerGuardArgs, type ServerRule } from "../../routing/access/server-guard.ts";
import type { ServerEntry } from "../../wire/format.ts";
import type { ServerScope } from "../request-scope.ts";
import { isUnexpected } from "./failure.ts";

/** How to load an entry. */
export interface LoadOptions {
  signal: AbortSignal;
  /** An action in this request may have read the entry before it changed the data. */
  force?: boolean;
  range?: PageRange;
}

/** Makes the `stamp` of an entry that a request has just loaded. */
export type Stamper = (query: AnyQuery, args: object, entry: ServerEntry) => string | undefined;

let stamper: Stamper | undefined;

/** Has every entry of a `.server` query stamped from now on. Only an app with live routes does. */
export function stampEntriesWith(given: Stamper): void {
  stamper = given;
}

/** Runs a query, and gives its entry for the browser. With `withSettings`, the browser cannot import the query. */
export async function loadForBrowser(
  query: AnyQuery,
  args: object,
  { range, ...options }: LoadOptions,
  withSettings: boolean,
): Promise<ServerEntry> {
  if (range) setEntry(query, [args], await loadPages(query, [args], range));
  else await loadEntry(query, [args], options);
  const entry: ServerEntry = dehydrate(query, [args]);
  if (!withSettings) return entry;
  const settings = plainOptions(query);
  const stamp = stamper?.(query, args, entry);
  return { ...entry, ...pagingOf(query), ...(settings && { options: settings }), ...(stamp && { stamp }) };
}

/** The entry of a verdict. */
export function verdictEntry(isAllowed: boolean): ServerEntry {
  return { payload: isAllowed, age: 0, tags: [] };
}

/** The verdict on a mutation's own rule, for a visitor who has passed its route's. An `allow` that throws says no. */
export async function mutationVerdict(rule: ServerRule, args: ServerGuardArgs): Promise<ServerEntry> {
  const isAllowed = await ruleAdmits(rule, args).catch((thrown: unknown) => {
    if (isUnexpected(thrown)) (currentScope() as ServerScope).reportError(thrown, args);
    return false;
  });
  return verdictEntry(isAllowed);
}
