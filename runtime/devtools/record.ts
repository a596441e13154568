import type { Refusal } from "./protocol.ts";

/** One write to a keyed pub. Its values are kept as text, so the log holds on to none of the app's data. */
export interface Write {
  path: string;
  before: string;
  after: string;
}

/** The writes that one action, or other code, made in one go. */
export interface LogItem {
  id: number;
  action: string | undefined;
  /** By `Date.now()`. */
  at: number;
  /** The first few of `count`. */
  writes: Write[];
  count: number;
}

/** What has happened in this tab, whether the panel was open or not. Lists are newest first. */
export const record = {
  refusals: [] as Refusal[],
  pubs: new Map<string, object>(),
  log: [] as LogItem[],
};

const listeners = new Set<() => void>();

/** Says that the record has changed. */
export function touch(): void {
  for (const listener of listeners) listener();
}

/** Calls `listener` after each change of the record, until the returned function is called. */
export function subscribeToRecord(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
