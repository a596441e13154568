// When writes last outdated stored entries. It is kept in localStorage, which takes it at once: removing the entries
// from IndexedDB might not finish before the page closes, and another tab might be about to store them again.
import type { Outdated } from "../../routing/pages/writes.ts";
import { readNote, writeNote } from "./notes.ts";

const KEY = "react-layers:outdated";
const FORMAT = "react-layers/outdated/1";
const MAX_TAGS = 200;

/** Times, as by `Date.now()`. */
interface OutdatedNote {
  /** When everything was last outdated. */
  all: number;
  /** When each tag was, oldest first. */
  tags: [tag: string, time: number][];
}

/** When the store last refused the note. */
let refusedAt = 0;

function currentNote(): OutdatedNote {
  const { all, tags } = readNote<Partial<OutdatedNote>>("localStorage", KEY, FORMAT) ?? {};
  return { all: Math.max(Number(all) || 0, refusedAt), tags: Array.isArray(tags) ? tags.filter(Array.isArray) : [] };
}

/** Notes that a write has just outdated something. Says whether later pages will know. */
export function noteOutdated(outdated: Outdated): boolean {
  const time = Date.now();
  let note: OutdatedNote = { all: time, tags: [] };
  if (outdated !== true) {
    const { all, tags } = currentNote();
    const added = new Map(outdated.map((tag) => [tag, time]));
    const times = [...tags.filter(([tag]) => !added.has(tag)), ...added];
    // A tag that no longer fits counts against everything from before it.
    note = { all: Math.max(all, times.at(-MAX_TAGS - 1)?.[1] ?? 0), tags: times.slice(-MAX_TAGS) };
  }
  const isNoted = writeNote("localStorage", KEY, FORMAT, note);
  if (!isNoted) refusedAt = time;
  return isNoted;
}

/** Gives a test of whether a write has outdated an entry since it was stored. */
export function readOutdated(): (savedAt: number, tags: readonly string[]) => boolean {
  const note = currentNote();
  const times = new Map(note.tags);
  return (savedAt, tags) => savedAt <= note.all || tags.some((tag) => savedAt <= (times.get(tag) ?? 0));
}
