// A stamp lets a stream open without running its queries again. The process that made it can tell that it gave these
// tags, and what has changed since. Any other process runs the query, and compares the digest.
import { createHmac, timingSafeEqual } from "node:crypto";
import { type AnyQuery, keyOf } from "../../query/router-port.ts";
import { type Moment, readStamp, type Watch, writeStamp } from "../../sync/live/format.ts";
import type { ServerEntry } from "../../wire/format.ts";
import { digestOf } from "./digest.ts";
import type { Hub } from "./hub.ts";

// A query may stop giving a visitor some tag although the guards still admit them. In microseconds.
const TRUSTED_FOR = 600e6;

/** The entry that a stamp is for. */
export interface StampSubject {
  query: AnyQuery;
  args: object;
}

// A query's name would not do: it outlives an edit in development, and another app in this process may have it too.
const queryIds = new WeakMap<AnyQuery, number>();

function sign(hub: Hub, { query, args }: StampSubject, tags: readonly string[], moment: Moment): string {
  if (!queryIds.has(query)) queryIds.set(query, hub.now()[1]);
  const signed = JSON.stringify([queryIds.get(query), keyOf([args]), tags, moment]);
  return createHmac("sha256", hub.secret).update(signed).digest("base64url").slice(0, 22);
}

/** The digest that an entry's stamp holds. */
export function entryDigest({ payload, tags }: ServerEntry): string {
  return digestOf([payload, tags]);
}

/** The stamp of an entry that began to load after `moment`. */
export function createStamp(hub: Hub, subject: StampSubject, entry: ServerEntry, moment: Moment): string {
  return writeStamp({ digest: entryDigest(entry), moment, signature: sign(hub, subject, entry.tags, moment) });
}

/** The moment of a watch's stamp, if this process gave its tags for this entry lately, and has missed nothing since. */
export function trustedMoment(hub: Hub, subject: StampSubject, { tags, stamp }: Watch): Moment | undefined {
  const { moment, signature } = readStamp(stamp);
  if (!tags || !hub.knowsAllSince(moment) || hub.now()[1] - moment[1] > TRUSTED_FOR) return;
  const encoder = new TextEncoder();
  const [given, right] = [encoder.encode(signature), encoder.encode(sign(hub, subject, tags, moment))];
  return given.length === right.length && timingSafeEqual(given, right) ? moment : undefined;
}
