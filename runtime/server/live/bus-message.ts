/** What one process tells the others. Those of two releases may share a bus, so fields may be added but not changed. */
export interface BusMessage {
  /** The sender's `Hub.process`. */
  from: string;
  /** Counts the sender's messages, so that a lost one is noticed at the next. */
  number: number;
  /** That of the latest of these changes, on the sender's clock. */
  time: number;
  /** From `tagKey`. */
  tags: string[];
  /** The sender has had to drop changes. */
  dropped?: boolean;
}

// PostgreSQL refuses a NOTIFY of 8,000 bytes. The rest is room for the other fields.
const MAX_TAG_BYTES = 7500;

const encoder = new TextEncoder();

/** As many of the first tags as fit into one message. */
export function tagsThatFit(tags: Iterable<string>): string[] {
  const taken: string[] = [];
  let bytes = 0;
  for (const tag of tags) {
    bytes += encoder.encode(JSON.stringify(tag)).length + 1;
    if (bytes > MAX_TAG_BYTES) break;
    taken.push(tag);
  }
  return taken;
}

/** The message in a text, unless something else has used the channel. */
export function readBusMessage(text: string): BusMessage | undefined {
  try {
    const message = JSON.parse(text) as BusMessage;
    const { from, number, time, tags } = message;
    const hasNumbers = Number.isFinite(number) && Number.isFinite(time);
    return typeof from === "string" && hasNumbers && tags.every((tag) => typeof tag === "string") ? message : undefined;
  } catch {
    return undefined;
  }
}
