import type { Call } from "./format.ts";
import { MAX_BATCH_LENGTH, MAX_CALLS } from "./limits.ts";

/** Divides items among as few requests as the limits allow. No items make one empty request. */
export function splitBatch<Item extends { call: Call }>(items: readonly Item[]): Item[][] {
  let batch: Item[] = [];
  let length = 0;
  const batches = [batch];
  for (const item of items) {
    const own = `${new URLSearchParams({ call: JSON.stringify(item.call) })}`.length;
    if (batch.length === MAX_CALLS || (batch.length && length + own > MAX_BATCH_LENGTH)) {
      batches.push((batch = []));
      length = 0;
    }
    batch.push(item);
    length += own;
  }
  return batches;
}
