// What a browser and a server say to each other about live entries.
import type { Call } from "../../wire/format.ts";

/** The search param of the request that opens a stream. Its body is a list of `Watch`, as JSON. */
export const LIVE_PARAM = "_live";

/** The most watches that one stream may have. */
export const MAX_WATCHES = 200;

/** The most tags that one stream listens to. */
export const MAX_TAGS = 2000;

/** The most bytes in the request that opens a stream. */
export const MAX_REQUEST_BYTES = 512_000;

/** The longest that a server lets a stream be silent. */
export const HEARTBEAT_MS = 15_000;

/** An answer that a browser holds, and wants to be told about. The server believes `tags` only if `stamp` signs them. */
export interface Watch extends Call {
  stamp?: string;
}

/** A reading of one server process's clock. Readings of two processes cannot be compared. */
export type Moment = [process: string, time: number];

/** What a server adds to each entry that it gives. */
export interface Stamp {
  /** Of the payload and the tags. Empty if the payload has none. */
  digest: string;
  /** A moment before the entry began to load. */
  moment: Moment;
  signature: string;
}

/** One event of a stream. Numbers are places in the list of watches. The first event may be empty. */
export interface StreamEvent {
  /** Each with the moment of its latest change, on the clock of each process that can tell it. */
  outdated?: [watch: number, ...changedAt: Moment[]][];
  /** The stream does not listen to the tags that these watches named. */
  mismatched?: number[];
}

/** A stamp as it travels. */
export function writeStamp({ digest, moment, signature }: Stamp): string {
  return [digest, ...moment, signature].join(".");
}

/** The parts of a stamp. Those that it lacks match nothing. */
export function readStamp(text = ""): Stamp {
  const [digest = "", process = "", time, signature = ""] = text.split(".");
  return { digest, moment: [process, Number(time)], signature };
}

/** Whether an answer with this stamp is known to have been loaded after a change. */
export function isLoadedAfter(stamp: string | undefined, changedAt: readonly Moment[]): boolean {
  const [loadedBy, loadedAt] = readStamp(stamp).moment;
  return changedAt.some(([process, time]) => process === loadedBy && time < loadedAt);
}
