import type { Params } from "react-router";
import type { VerdictQuestion } from "../access/rules.ts";
import { app } from "../app.ts";
import { addressOf } from "../links/path-to.ts";
import type { NavRecord } from "./nav-types.ts";

/** A menu entry, with the params that fill its address. */
export interface PlacedRecord {
  record: NavRecord;
  params: Params;
}

/** A route's address, unless it needs params that these lack. */
export function addressIfKnown(name: string, params: Params): string | undefined {
  try {
    return addressOf(name, params);
  } catch {
    return undefined;
  }
}

// An entry without an address, such as a crumb of a record that is not open, may still have the params of its `allow`.
function questionFor({ record: { name, verdict: subject }, params }: PlacedRecord): VerdictQuestion | undefined {
  const route = subject && [name, subject].find((one) => addressIfKnown(one, params));
  return route ? { subject, route, params } : undefined;
}

/** For each entry, whether no `allow` covers it or the server has said yes. */
export function useAllowed(entries: readonly PlacedRecord[]): boolean[] {
  const questions = entries.map(questionFor);
  const asked = questions.filter((question) => question !== undefined);
  const verdicts = app.useVerdicts?.(asked) ?? [];
  const admitted = new Set<unknown>(asked.filter((_, index) => verdicts[index]));
  return entries.map(({ record }, index) => !record.verdict || admitted.has(questions[index]));
}
