// Small records that persistence keeps for itself, in a store that answers at once.

type Area = "localStorage" | "sessionStorage";

/** The note under a key, if it is there, readable and of this format. */
export function readNote<Note>(area: Area, key: string, format: string): Note | undefined {
  try {
    const note = JSON.parse(window[area].getItem(key) ?? "{}") as Note & { format?: string };
    return note.format === format ? note : undefined;
  } catch {
    return undefined;
  }
}

/** Stores a note, and says whether the store took it. */
export function writeNote(area: Area, key: string, format: string, note: object): boolean {
  try {
    window[area].setItem(key, JSON.stringify({ format, ...note }));
    return true;
  } catch {
    return false;
  }
}
