import { warnOnce } from "../../pub/warn-once.ts";

/** Says why nothing is stored for a visitor who is signed in. */
export function warnOfMissingId(): void {
  warnOnce("Nothing is stored for this visitor, who cannot be told from the next one. Give the session an id.");
}
