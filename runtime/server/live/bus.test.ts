import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { postgresBus, publish, redisBus } from "../index.ts";
import { openInbox } from "./bus-inbox.ts";
import { BusOutbox, MAX_UNSENT_TAGS } from "./bus-outbox.ts";
import { Hub, tagKey } from "./hub.ts";
import { liveEndpoint } from "./live-endpoint.ts";
import { setBus } from "./live-process.ts";

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(console, "error").mockImplementation(() => {});
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** A sender and a receiver on a bus of the least kind: it tells of no reconnection. */
async function twoProcesses() {
  const listeners = new Set<(message: string) => void>();
  const bus = {
    state: "up",
    sent: [] as string[],
    publish(message) {
      if (bus.state === "down") throw new Error("down");
      if (bus.state === "hangs") return new Promise(() => {});
      bus.sent.push(message);
      if (bus.state !== "loses") listeners.forEach((listener) => listener(message));
    },
    subscribe(listener) {
      if (bus.state === "down") throw new Error("down");
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
  const hub = new Hub();
  const onGap = vi.fn();
  const inbox = openInbox(bus, hub, onGap);
  await inbox.tried;
  onGap.mockClear();
  const start = hub.now();
  const outbox = new BusOutbox("sender", () => bus);
  const heard = (...keys) => hub.changesSince(start, keys).length;
  return { bus, inbox, listeners, onGap, heard, send: (...keys) => outbox.send(keys, 1) };
}

test("any tags arrive, in messages that a NOTIFY can hold", async () => {
  const { bus, send, heard, onGap } = await twoProcesses();
  const tags = Array.from({ length: 300 }, (_, index) => `${index}${"\0語\ud800".repeat(index)}`);
  const keys = [...tags, "x".repeat(100_000)].map(tagKey);
  await send(...keys);
  expect(heard(...keys)).toBe(keys.length);
  expect(Math.max(...bus.sent.map((message) => Buffer.byteLength(message)))).toBeLessThan(8000);
  expect(onGap).not.toHaveBeenCalled();
});

test("a burst leaves as one message", async () => {
  const { bus, send } = await twoProcesses();
  await Promise.all(Array.from({ length: 1000 }, () => send("a")));
  expect(bus.sent).toHaveLength(1);
});

test.each(["down", "hangs"])("changes wait for a bus that %s, which is logged once", async (state) => {
  const { bus, send, heard, onGap } = await twoProcesses();
  bus.state = state;
  void send("a");
  await vi.advanceTimersByTimeAsync(60_000);
  void send("b");
  bus.state = "up";
  await vi.advanceTimersByTimeAsync(60_000);
  expect(heard("a", "b")).toBe(2);
  expect(onGap).not.toHaveBeenCalled();
  expect(console.error).toHaveBeenCalledOnce();
});

test("when too many have waited, the others check everything", async () => {
  const { bus, send, onGap } = await twoProcesses();
  bus.state = "down";
  for (let count = 0; count <= MAX_UNSENT_TAGS; count++) void send(`${count}`);
  await vi.advanceTimersByTimeAsync(1000);
  bus.state = "up";
  await vi.advanceTimersByTimeAsync(60_000);
  expect(bus.sent).toHaveLength(1);
  expect(onGap).toHaveBeenCalledOnce();
});

test("a lost message is noticed at the next, and a foreign one is ignored", async () => {
  const { bus, send, onGap } = await twoProcesses();
  await send("a");
  for (const text of ["hello", "null", '{"from":"x","number":9,"time":1}']) bus.publish(text);
  bus.state = "loses";
  await send("b");
  bus.state = "up";
  expect(onGap).not.toHaveBeenCalled();
  await send("c");
  expect(onGap).toHaveBeenCalledOnce();
});

test("a subscription is tried until it stands, and can be ended", async () => {
  const { bus, inbox, listeners } = await twoProcesses();
  inbox.close();
  expect(listeners.size).toBe(0);
  bus.state = "down";
  const onGap = vi.fn();
  await openInbox(bus, new Hub(), onGap).tried;
  bus.state = "up";
  await vi.advanceTimersByTimeAsync(2000);
  expect([listeners.size, onGap.mock.calls.length]).toEqual([1, 1]);
});

test("publish holds nobody up for more than a second", async () => {
  setBus({ publish: () => new Promise(() => {}), subscribe() {} });
  const published = vi.fn();
  void publish("a").then(published);
  await vi.advanceTimersByTimeAsync(1000);
  expect(published).toHaveBeenCalled();
});

test("what is no tag, client or bus is refused by name", () => {
  expect(() => publish(["a"] as never)).toThrow("publish(...tags) takes strings");
  expect(() => redisBus("redis://localhost" as never)).toThrow("createClient()");
  expect(() => postgresBus({} as never)).toThrow("postgres()");
  expect(() => liveEndpoint({ bus: {} as never })).toThrow('"bus" must name');
});
