import { backoffDelay } from "../../sync/live/backoff.ts";
import { readBusMessage } from "./bus-message.ts";
import type { Bus } from "./bus.ts";
import type { Hub } from "./hub.ts";
import { pause } from "./timers.ts";

const REMEMBERED_SENDERS = 1000;

/** A subscription to a bus, which is tried until it stands. */
export interface BusInbox {
  /** Resolves when the first try has ended, either way. */
  tried: Promise<void>;
  close: () => void;
}

/** Brings other processes' changes into a hub. `onGap` is called whenever some may have been missed. */
export function openInbox(bus: Bus, hub: Hub, onGap: () => void): BusInbox {
  const lastNumbers = new Map<string, number>();
  let unsubscribe: unknown;
  let isClosed = false;

  function hear(text: string): void {
    const message = readBusMessage(text);
    if (isClosed || !message || message.from === hub.process) return;
    const { from, number, time, tags, dropped } = message;
    const last = lastNumbers.get(from) ?? number;
    lastNumbers.delete(from);
    lastNumbers.set(from, Math.max(last, number));
    if (lastNumbers.size > REMEMBERED_SENDERS) lastNumbers.delete(lastNumbers.keys().next().value!);
    hub.change(tags, [from, time]);
    if (dropped || number > last + 1) onGap();
  }

  function reportGap(): void {
    lastNumbers.clear();
    if (!isClosed) onGap();
  }

  function close(): void {
    isClosed = true;
    const stop = unsubscribe;
    unsubscribe = undefined;
    if (typeof stop === "function") (async () => stop())().catch(() => {});
  }

  async function subscribe(failures: number): Promise<void> {
    if (isClosed) return;
    try {
      unsubscribe = await bus.subscribe(hear, reportGap);
      if (isClosed) close();
      else reportGap();
    } catch (error) {
      if (!failures) console.error("The bus cannot be listened to. Live pages catch up when it is back.", error);
      void pause(backoffDelay(failures)).then(() => subscribe(failures + 1));
    }
  }

  return { tried: subscribe(0), close };
}
