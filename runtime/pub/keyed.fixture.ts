import { createPub } from "./index.ts";

/** Claims a key from a file of its own. */
export function createElsewhere(key: string): object {
  return createPub({}, { key });
}
